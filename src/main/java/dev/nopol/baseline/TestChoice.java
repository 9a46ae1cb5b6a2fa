package dev.nopol.baseline;

import dev.nopol.project.Reports;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which tests a run is about.
 *
 * @param named the tests that the user asked for; empty for all
 * @param reports the red build's JUnit XML reports
 * @param hasBuild whether a build tool will run the tests that we leave out
 * @param skips whether the configuration or the build leaves out {@code package.Class#method}
 */
public record TestChoice(
    List<String> named, @Nullable Path reports, boolean hasBuild, Predicate<String> skips) {
  /**
   * The tests that the user names, or else the classes that may have failed in the red build's
   * reports.
   *
   * @throws dev.nopol.base.UserException if there are no reports at that path
   */
  public static List<String> namedIn(List<String> named, @Nullable Path reports) {
    return named.isEmpty() && reports != null ? Reports.failedClassCandidates(reports) : named;
  }
}
