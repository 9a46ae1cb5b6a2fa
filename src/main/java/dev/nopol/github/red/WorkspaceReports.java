package dev.nopol.github.red;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;

/** Finds the JUnit XML reports that an earlier step of this job left in the workspace. */
public final class WorkspaceReports {
  /** Reports in these are test data, or some other project's. */
  private static final Set<String> NOT_THE_BUILDS =
      Set.of(".git", "src", "node_modules", "test-classes", "resources");

  private WorkspaceReports() {}

  /** Copies each {@code TEST-*.xml} below {@code project}, as Maven, Gradle and Ant name them. */
  public static void copy(Path project, Path folder) throws IOException {
    Path root = FileTrees.real(project);
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes unused) {
            return !directory.equals(root) && isPassedOver(directory)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes entry)
              throws IOException {
            if (entry.isRegularFile() && file.getFileName().toString().matches("TEST-.*\\.xml")) {
              Files.copy(file, Files.createTempDirectory(folder, "").resolve(file.getFileName()));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  /** A module may have such a name too. */
  private static boolean isPassedOver(Path directory) {
    return NOT_THE_BUILDS.contains(directory.getFileName().toString())
        && Set.of("pom.xml", "build.gradle", "build.gradle.kts").stream()
            .noneMatch(script -> Files.exists(directory.resolve(script)));
  }
}
