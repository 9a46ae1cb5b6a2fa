package dev.nopol.project.tool;

import dev.nopol.base.FileTrees;
import dev.nopol.project.EarlierClasses;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The Java files of the copy that no build has written, and which of them were edited. */
public final class SourceWatch {
  private final Map<Path, FileTime> times = new HashMap<>();
  private final Set<Path> edited = new HashSet<>();

  /** Work that may rewrite sources. */
  public interface Rewriting<T> {
    T run() throws IOException;
  }

  public SourceWatch(Path root) throws IOException {
    for (Path file : FileTrees.files(root, ".java")) {
      if (!EarlierClasses.isGenerated(root, file)) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
  }

  public Set<Path> files() {
    return times.keySet();
  }

  /**
   * Whether a file has changed since the last call. Builds go by file times, so one that was put
   * back with its old time is made to look new.
   */
  public boolean noteEdits() throws IOException {
    boolean changed = false;
    for (Map.Entry<Path, FileTime> source : times.entrySet()) {
      Path file = source.getKey();
      if (Files.exists(file) && !Files.getLastModifiedTime(file).equals(source.getValue())) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        source.setValue(Files.getLastModifiedTime(file));
        edited.add(file);
        changed = true;
      }
    }
    return changed;
  }

  /** Whether a build's output names a file that was ever edited. */
  public boolean blamesAnEdit(String output) {
    return edited.stream().anyMatch(file -> output.contains(File.separator + file.getFileName()));
  }

  /** Does some work, and then takes back what it did to the files. */
  public <T> T undoing(Rewriting<T> work) throws IOException {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Saved(Path file, FileTime time, byte[] content) {}
    List<Saved> saved = new ArrayList<>();
    for (Path file : files()) {
      if (Files.exists(file)) {
        saved.add(new Saved(file, Files.getLastModifiedTime(file), Files.readAllBytes(file)));
      }
    }
    try {
      return work.run();
    } finally {
      for (Saved old : saved) {
        if (!Files.exists(old.file) || !Files.getLastModifiedTime(old.file).equals(old.time)) {
          Files.createDirectories(old.file.getParent());
          Files.setLastModifiedTime(Files.write(old.file, old.content), old.time);
        }
      }
    }
  }
}
