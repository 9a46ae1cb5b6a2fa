package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.git.ChangedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives files of a scratch copy other content. */
public final class FileSwap {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Saved(Path file, byte @Nullable [] content, @Nullable FileTime modified) {}

  private FileSwap() {}

  /** Swaps data files and the build's copies of them, for the time of some work. */
  static <T> T during(List<ChangedFile> swapped, ProjectFiles project, Supplier<T> work) {
    List<Saved> saved = new ArrayList<>();
    try {
      try {
        for (ChangedFile data : swapped) {
          for (Path file :
              Stream.concat(
                      Stream.of(project.resolve(data.path())),
                      project.builtCopies(data.path()).stream())
                  .distinct()
                  .toList()) {
            saved.add(
                Files.isRegularFile(file)
                    ? new Saved(file, Files.readAllBytes(file), Files.getLastModifiedTime(file))
                    : new Saved(file, null, null));
            put(project.project().root(), file, data.after());
          }
        }
        return work.get();
      } finally {
        for (Saved original : saved) {
          put(project.project().root(), original.file(), original.content());
          if (original.modified() != null) {
            Files.setLastModifiedTime(original.file(), original.modified());
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Swaps files for good. */
  public static void apply(List<ChangedFile> swapped, Path root) {
    try {
      for (ChangedFile file : swapped) {
        put(root, root.resolve(file.path()), file.after());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves alone what lies behind a link out of the copy, and a folder that took a file's name. */
  private static void put(Path root, Path file, byte @Nullable [] content) throws IOException {
    Path existing = file;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.exists(existing)
        || !existing.toRealPath().startsWith(root.toRealPath())
        || Files.isDirectory(existing) == existing.equals(file)) {
      return;
    }
    if (content == null) {
      Files.deleteIfExists(file);
    } else {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, content);
    }
  }
}
