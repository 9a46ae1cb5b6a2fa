package dev.nopol.github.sandbox;

import dev.nopol.base.UserException;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Log;
import dev.nopol.project.Jdk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Picks the JDK that builds the project. */
public record JdkChoice(Environment environment, List<Jdk> installed, Log log) {

  /**
   * The one that the input names, or else the job's own, or else the red run's. Empty leaves it to
   * the level that the project declares.
   *
   * @param ofRedRun the release that the red run's log names, or 0
   */
  public Optional<Jdk> choose(String javaVersion, int ofRedRun) {
    if (!javaVersion.isEmpty()) {
      return Optional.of(requested(javaVersion));
    }
    Optional<Jdk> redRuns = installed.stream().filter(jdk -> jdk.version() == ofRedRun).findFirst();
    return ofRedRun == 0 && environment.onRunner()
        ? environment.get("JAVA_HOME").map(Path::of).flatMap(Jdk::at)
        : redRuns;
  }

  /** The oldest JDK that can build for the requested release. */
  private Jdk requested(String javaVersion) {
    int wanted =
        Integer.parseInt(javaVersion.replaceFirst("^1\\.(?=\\d)", "").replaceFirst("\\..*", ""));
    Jdk jdk =
        installed.stream()
            .filter(candidate -> candidate.version() >= wanted)
            .findFirst()
            .orElseThrow(
                () ->
                    new UserException(
                        "There is no JDK %s. Set `java-version` to one of %s."
                            .formatted(
                                wanted, installed.stream().map(Jdk::version).distinct().toList())));
    if (jdk.version() != wanted) {
      log.warning(
          "There is no JDK " + wanted + ", so JDK " + jdk.version() + " builds the project.");
    }
    return jdk;
  }
}
