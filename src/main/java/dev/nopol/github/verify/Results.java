package dev.nopol.github.verify;

import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;

/** What the action does to results as a whole. */
public final class Results {
  private static final List<Status> MOST_TELLING_FIRST =
      List.of(
          Status.REPAIRED,
          Status.NO_PATCH,
          Status.FLAKY,
          Status.GREEN,
          Status.BUILD_FAILED,
          Status.ERROR);

  private Results() {}

  /** The result as that of this command, commit and shard; one that ended early knows none. */
  public static Result about(Result found, String command, String commit, Shard shard) {
    return new Result(
        command,
        found.status(),
        found.reason(),
        commit,
        found.since(),
        shard,
        found.testCount(),
        found.failingTests(),
        found.suspects(),
        found.patches(),
        found.flakyTests(),
        found.notes(),
        found.timings(),
        found.diagnosis(),
        found.setAside());
  }

  /** Each red job of a matrix does a whole repair, and one of them is to be published. */
  public static List<Result> bestOfMatrix(List<Result> results) {
    if (results.isEmpty()
        || !results.stream()
            .allMatch(result -> result.command().equals("repair") && result.shard().count() == 1)) {
      return results;
    }
    Comparator<Result> order =
        Comparator.<Result>comparingInt(result -> MOST_TELLING_FIRST.indexOf(result.status()))
            .thenComparing(Results::confidence, Comparator.reverseOrder());
    return List.of(Collections.min(results, order));
  }

  /** The result without its patches, since the best one may not be offered. */
  public static Result withoutPatches(Result result, String reason) {
    Status unrepaired = isBrokenBuild(result) ? Status.BUILD_FAILED : Status.NO_PATCH;
    return result
        .withPatches(List.of())
        .withStatus(result.status() == Status.REPAIRED ? unrepaired : result.status(), reason);
  }

  /** Whether the build fails before its tests, for a cause that Nopol knows. */
  private static boolean isBrokenBuild(Result result) {
    Diagnosis diagnosis = result.diagnosis();
    return diagnosis != null
        && EnumSet.of(Diagnosis.Kind.COMPILE, Diagnosis.Kind.FORMAT, Diagnosis.Kind.DEPENDENCY)
            .contains(diagnosis.kind());
  }

  private static Confidence confidence(Result result) {
    return result.patches().isEmpty() ? Confidence.LOW : result.patches().get(0).confidence();
  }
}
