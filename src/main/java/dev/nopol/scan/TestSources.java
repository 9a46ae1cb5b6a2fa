package dev.nopol.scan;

import dev.nopol.base.FileTrees;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.result.Suspect;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds places in the sources of tests. */
final class TestSources {
  private TestSources() {}

  /** The line of test code at which an assertion failed; empty if the test ended in another way. */
  static Optional<Suspect> failedCheck(Project project, TestResult red, Track track) {
    Failure failure = red.failure();
    if (failure == null || !failure.type().matches(".*(Assert|Comparison|MultipleFailures).*")) {
      return Optional.empty();
    }
    for (StackTraceElement frame : failure.frames()) {
      String folder = frame.getClassName().replaceFirst("[^.]*$", "").replace('.', '/');
      for (Module module : project.modules()) {
        TestSettings tests = module.tests();
        for (Path root : tests == null ? List.<Path>of() : tests.sourceRoots()) {
          for (Path path : FileTrees.files(root, "/" + folder + frame.getFileName())) {
            SourceFile file = read(project, module, path);
            int line = frame.getLineNumber();
            if (line >= 1 && line <= file.lineOf(file.text().length())) {
              int failures = track.red().size();
              return Optional.of(
                  new Suspect(
                      file.name(),
                      line,
                      Math.sqrt((double) failures / track.runs()),
                      failures,
                      track.green().size(),
                      null,
                      file.text(file.line(line)).strip()));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  static SourceFile read(Project project, Module module, Path path) {
    try {
      return new SourceFile(
          path,
          FileTrees.relative(project.root(), path),
          Files.readAllBytes(path),
          module.encoding());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
