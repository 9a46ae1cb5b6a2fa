package dev.nopol.broken;

import dev.nopol.base.Wording;
import dev.nopol.project.facts.Jars;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words why a build fails outside its tests. */
final class BuildDiagnoses {
  private static final int MOST_VERSIONS = 3;
  private static final Pattern IMPORTED_PACKAGE =
      Pattern.compile("^(?:static )?((?:[a-z]\\w*\\.)+)");

  private BuildDiagnoses() {}

  /** What the error says by itself. */
  static Diagnosis of(BuildError error) {
    if (error.kind() == Kind.FORMAT && error.file() == null && !error.blamed().isEmpty()) {
      String first = error.blamed().iterator().next();
      int others = error.blamed().size() - 1;
      String summary =
          "The formatter's check objects to "
              + Wording.code(first.substring(first.lastIndexOf('/') + 1))
              + (others == 0 ? "." : " and " + Wording.count(others, "more file") + ".");
      return at(Kind.FORMAT, summary, first, null);
    }
    String verb = error.kind() == Kind.COMPILE ? " does not compile: " : " fails the build: ";
    String summary =
        (error.file() == null ? "The build fails: " : Wording.code(error.place()) + verb)
            + Wording.code(error.message())
            + ".";
    return at(error.kind(), summary, error.file(), error.line());
  }

  /** The error, and what of the change lies behind it. */
  static Diagnosis of(BuildError error, String sentence) {
    Diagnosis plain = of(error);
    return plain.withVerdict(plain.kind(), plain.summary() + " " + sentence);
  }

  /** Empty without a version to blame. */
  static Optional<Diagnosis> of(BuildError error, List<VersionChange> blamed) {
    if (blamed.isEmpty()) {
      return Optional.empty();
    }
    int others = blamed.size() - MOST_VERSIONS;
    String versions =
        blamed.stream()
                .limit(MOST_VERSIONS)
                .map(VersionChange::sentence)
                .collect(Collectors.joining(", "))
            + (others > 0 ? ", with " + Wording.count(others, "more new version") : "");
    VersionChange first = blamed.get(0);
    return Optional.of(
        at(Kind.DEPENDENCY, versions + ". " + of(error).summary(), first.file(), first.line()));
  }

  /** The new versions whose jars hold a package that a source imports from. */
  static List<VersionChange> usedBy(
      List<String> imports, List<Path> classpath, List<VersionChange> all) {
    List<String> packages =
        imports.stream()
            .flatMap(name -> IMPORTED_PACKAGE.matcher(name).results())
            .map(at -> at.group(1).replace('.', '/'))
            .toList();
    return all.stream()
        .filter(
            version -> {
              List<Path> jars =
                  classpath.stream()
                      .filter(jar -> jar.toString().endsWith("-" + version.to() + ".jar"))
                      .toList();
              return packages.stream().anyMatch(name -> Jars.hold(jars, name));
            })
        .toList();
  }

  private static Diagnosis at(
      Kind kind, String summary, @Nullable String file, @Nullable Integer line) {
    return new Diagnosis(
        kind, summary, null, file, line, List.of(), List.of(), List.of(), null, null);
  }
}
