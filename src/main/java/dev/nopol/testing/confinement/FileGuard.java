package dev.nopol.testing.confinement;

import dev.nopol.project.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Puts back the files of the scratch copy that changed code deleted or overwrote. */
public final class FileGuard {
  private static final long MAX_FILE_BYTES = 32 << 20;
  private static final long MAX_TOTAL_BYTES = 512 << 20;
  private static final int MAX_FILES = 20_000;
  private static final Set<String> NOT_INPUT = Set.of(".git", ".gradle", "node_modules");

  private final Project project;
  private final Path folder;
  private final Map<Path, Saved> saved = new LinkedHashMap<>();
  private boolean remembered;
  private long total;

  private record Saved(Path copy, long size, FileTime modified) {}

  public FileGuard(Project project, Path folder) {
    this.project = project;
    this.folder = folder;
  }

  /** Copies the files, the first time that it is called. */
  public synchronized void remember() {
    if (!remembered) {
      remembered = true;
      project.modules().stream()
          .map(dev.nopol.project.Module::tests)
          .filter(Objects::nonNull)
          .flatMap(tests -> tests.classpath().stream())
          .filter(entry -> entry.startsWith(project.root()) && Files.isDirectory(entry))
          .distinct()
          .forEach(this::saveTree);
      saveTree(project.root());
    }
  }

  public synchronized void restore() {
    saved.replaceAll(
        (file, original) -> isIntact(file, original) ? original : putBack(file, original));
  }

  private static boolean isIntact(Path file, Saved original) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      // Sources also change when the build checks a patch.
      return file.toString().endsWith(".java")
          || (now.size() == original.size && now.lastModifiedTime().equals(original.modified));
    } catch (IOException gone) {
      return false;
    }
  }

  private static Saved putBack(Path file, Saved original) {
    try {
      Files.createDirectories(file.getParent());
      Files.copy(
          original.copy,
          file,
          StandardCopyOption.REPLACE_EXISTING,
          StandardCopyOption.COPY_ATTRIBUTES);
      return new Saved(original.copy, original.size, Files.getLastModifiedTime(file));
    } catch (IOException inTheWay) {
      // The tests that need it will say so, and the next trial tries again.
      return original;
    }
  }

  private void saveTree(Path top) {
    try {
      Files.createDirectories(folder);
      Files.walkFileTree(
          top,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(
                Path directory, BasicFileAttributes attributes) {
              return directory.equals(top) || isInput(directory)
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && !file.toString().endsWith(".class")) {
                save(file, attributes);
              }
              return saved.size() < MAX_FILES
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.TERMINATE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException removedByTest) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isInput(Path directory) {
    boolean output =
        project.modules().stream()
            .anyMatch(
                module ->
                    directory.equals(module.directory().resolve("target"))
                        || directory.equals(module.directory().resolve("build")));
    return !output
        && !folder.startsWith(directory)
        && !NOT_INPUT.contains(directory.getFileName().toString());
  }

  private void save(Path file, BasicFileAttributes attributes) {
    if (attributes.size() <= MAX_FILE_BYTES
        && total + attributes.size() <= MAX_TOTAL_BYTES
        && !saved.containsKey(file)) {
      try {
        Path copy =
            Files.copy(
                file,
                folder.resolve(Integer.toString(saved.size())),
                StandardCopyOption.REPLACE_EXISTING);
        saved.put(file, new Saved(copy, attributes.size(), attributes.lastModifiedTime()));
        total += attributes.size();
      } catch (IOException unreadable) {
        // Then no test depends on its content.
      }
    }
  }
}
