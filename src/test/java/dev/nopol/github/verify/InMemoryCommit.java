package dev.nopol.github.verify;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A commit whose files are in memory. */
record InMemoryCommit(Map<String, byte[]> files) implements CommitFiles {
  static InMemoryCommit of(String path, String text) {
    return new InMemoryCommit(Map.of(path, text.getBytes(StandardCharsets.UTF_8)));
  }

  InMemoryCommit and(String path, String text) {
    Map<String, byte[]> more = new HashMap<>(files);
    more.putAll(of(path, text).files);
    return new InMemoryCommit(more);
  }

  @Override
  public Optional<byte[]> read(String path) {
    return Optional.ofNullable(files.get(path));
  }

  @Override
  public List<String> javaFiles() {
    return files.keySet().stream().filter(path -> path.endsWith(".java")).toList();
  }
}
