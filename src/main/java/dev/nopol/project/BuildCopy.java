package dev.nopol.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes a second place to build in, with all files of the first, compiled ones too. */
final class BuildCopy {
  /** A larger project takes longer to copy than its build would gain by starting early. */
  private static final long MOST_COPIED_BYTES = 200 << 20;

  private BuildCopy() {}

  /** Empty if the files are too large. */
  static Optional<BuildContext> of(BuildContext context, Path folder) throws IOException {
    List<Path> all;
    try (Stream<Path> walk = Files.walk(context.root())) {
      all = walk.toList();
    }
    if (all.stream().mapToLong(file -> file.toFile().length()).sum() > MOST_COPIED_BYTES) {
      return Optional.empty();
    }
    Path root = Files.createDirectory(folder.resolve("copy")).resolve(context.root().getFileName());
    UnaryOperator<Path> moved = context.movingTo(root);
    for (Path file : all) {
      copy(file, moved);
    }
    return Optional.of(
        new BuildContext(
            root,
            moved.apply(context.top()),
            moved.apply(context.start()),
            Files.createDirectory(folder.resolve("build")),
            context.javaHome(),
            context.arguments(),
            context.skipsTest(),
            context.namedTests()));
  }

  private static void copy(Path file, UnaryOperator<Path> moved) throws IOException {
    try {
      if (Files.isSymbolicLink(file)) {
        Files.createSymbolicLink(moved.apply(file), moved.apply(Files.readSymbolicLink(file)));
      } else {
        Files.copy(file, moved.apply(file), StandardCopyOption.COPY_ATTRIBUTES);
      }
    } catch (NoSuchFileException removedByATest) {
      // Then the build does not depend on it.
    }
  }
}
