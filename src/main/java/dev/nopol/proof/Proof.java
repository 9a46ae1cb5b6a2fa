package dev.nopol.proof;

import dev.nopol.search.Solution;
import java.util.List;

/**
 * A solution that held.
 *
 * @param tests how many tests passed on it
 * @param buildPassed whether the project's own build was green with it
 * @param reservations a sentence for each thing that kept the build red though the patch held
 */
public record Proof(
    Solution solution,
    int tests,
    boolean buildPassed,
    OfferedText text,
    List<String> reservations) {
  /** A proof that the build has had no say in. */
  public Proof(Solution solution, int tests, boolean buildPassed) {
    this(solution, tests, buildPassed, OfferedText.of(solution.changes()), List.of());
  }

  Proof confirmed(int testsPassed, boolean green, OfferedText laidOut, List<String> remarks) {
    return new Proof(solution, testsPassed, green, laidOut, remarks);
  }
}
