package dev.nopol.github.runner;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The files through which a step speaks to later steps and to the run's page. */
public record JobFiles(Environment environment) {

  public void output(String name, String value) throws IOException {
    String delimiter = UUID.randomUUID().toString();
    append("GITHUB_OUTPUT", name + "<<" + delimiter + "\n" + value + "\n" + delimiter + "\n");
  }

  public void summary(String markdown) throws IOException {
    append("GITHUB_STEP_SUMMARY", markdown + "\n");
  }

  /**
   * Gives a folder's files and its parents to the workspace's owner; root's would break later
   * steps.
   */
  public void handOver(Path folder) throws IOException {
    Path workspace = environment.workspace();
    PosixFileAttributes owner = Files.readAttributes(workspace, PosixFileAttributes.class);
    List<Path> paths = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .forEach(paths::add);
    }
    for (Path path = folder; path != null && path.startsWith(workspace); path = path.getParent()) {
      paths.add(path);
    }
    for (Path path : paths) {
      if (Files.exists(path)
          && !Files.getOwner(path).equals(owner.owner())
          && Files.getAttribute(path, "unix:uid").equals(0)) {
        PosixFileAttributeView view =
            Files.getFileAttributeView(
                path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        view.setOwner(owner.owner());
        view.setGroup(owner.group());
      }
    }
  }

  private void append(String variable, String text) throws IOException {
    Optional<String> file = environment.get(variable);
    if (file.isPresent()) {
      // Through bytes, as half a surrogate pair would make writeString fail.
      Files.write(
          Path.of(file.get()),
          text.getBytes(StandardCharsets.UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
  }
}
