package dev.nopol.worker.effects;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Finds the file that a name stands for. It avoids {@code Files}, which tests may have mocked. */
final class RealPaths {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private static final FileSystem DISK = FileSystems.getDefault();

  private RealPaths() {}

  /** Takes a {@link Path} or a string. */
  static Path parse(Object name) {
    try {
      return name instanceof Path ? (Path) name : DISK.getPath(name.toString());
    } catch (InvalidPathException notInTheLocale) {
      // This is the name under which java.io then writes.
      return DISK.getPath(name.toString().replaceAll("[^ -~]", "?"));
    }
  }

  /** The folder entry itself, even if it is a link; null if there is no such folder. */
  static @Nullable Path entry(Path path) {
    Path absolute = path.toAbsolutePath();
    Path folder = absolute.getParent();
    try {
      return folder == null
          ? absolute
          : folder.toRealPath().resolve(absolute.getFileName()).normalize();
    } catch (IOException missing) {
      return null;
    }
  }

  /** What opening the path would reach or create; null if there is no folder for that. */
  static @Nullable Path content(Path path) {
    Path file = entry(path);
    for (int links = 0; file != null && links < MOST_LINKS; links++) {
      try {
        file = entry(file.resolveSibling(file.getFileSystem().provider().readSymbolicLink(file)));
      } catch (IOException noLink) {
        break;
      }
    }
    return file;
  }

  static boolean exists(Path entry) {
    try {
      entry
          .getFileSystem()
          .provider()
          .readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return true;
    } catch (IOException missing) {
      return false;
    }
  }
}
