package dev.nopol.broken;

import dev.nopol.base.Deadline;
import dev.nopol.git.ChangedFile;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.result.SetAside;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The scratch copy of a project whose build fails.
 *
 * @param change empty if there is no last good commit
 * @param ownRun runs the tests where there is no build tool to do so
 * @param setAside picks those of some red tests that would be red with any patch
 */
public record BrokenProject(
    Build build,
    Path root,
    Path scratch,
    Deadline deadline,
    List<ChangedFile> change,
    Predicate<Path> mayEdit,
    Function<Project, Build.Verdict> ownRun,
    BiFunction<Project, List<String>, List<SetAside>> setAside) {

  /** The Java files that the change added or edited. */
  List<String> changedSources() {
    return change.stream()
        .filter(file -> file.after() != null && file.path().endsWith(".java"))
        .map(ChangedFile::path)
        .toList();
  }

  /** A file as the user has it, though a build may have formatted the change in the copy. */
  SourceFile read(String name, Charset charset) throws IOException {
    Path path = root.resolve(name);
    Optional<byte[]> changed =
        change.stream()
            .filter(file -> file.path().equals(name))
            .findFirst()
            .map(ChangedFile::after);
    return new SourceFile(
        path, name, changed.isPresent() ? changed.get() : Files.readAllBytes(path), charset);
  }
}
