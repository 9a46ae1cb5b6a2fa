package dev.nopol.base;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Small jobs on files and folders. */
public final class FileTrees {
  private FileTrees() {}

  /** The regular files below a folder whose names end so, sorted; none if there is no folder. */
  public static List<Path> files(Path folder, String suffix) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    // The dot makes the walk enter a folder that is itself a link.
    try (Stream<Path> all = Files.walk(folder.resolve("."))) {
      return all.filter(file -> file.toString().endsWith(suffix) && Files.isRegularFile(file))
          .map(Path::normalize)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives a file new content in one step, and makes its folder if need be. */
  public static void replace(Path file, byte[] content) throws IOException {
    Path draft =
        file.toAbsolutePath().resolveSibling("." + file.getFileName() + "." + System.nanoTime());
    if (!Files.isDirectory(draft.resolveSibling(""))) {
      Files.createDirectories(draft.resolveSibling(""));
    }
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The path from {@code root} to {@code file}, with forward slashes on every system. */
  public static String relative(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** The path with its links resolved, or just made absolute if it does not exist. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** The path and the folders above it, innermost first. */
  public static List<Path> upwards(Path path) {
    return Stream.iterate(path, Objects::nonNull, Path::getParent).toList();
  }
}
