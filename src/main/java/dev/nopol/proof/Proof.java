package dev.nopol.proof;

import dev.nopol.patch.Proposal;
import dev.nopol.search.Solution;
import java.util.List;

/**
 * A solution that held.
 *
 * @param text its edits as they are offered: as we wrote them, or as the project's formatter lays
 *     them out
 * @param tests how many tests passed on it
 * @param buildPassed whether the project's own build was green with it
 * @param reservations a sentence for each thing that kept the build red though the patch held
 */
public record Proof(
    Solution solution, Proposal text, int tests, boolean buildPassed, List<String> reservations) {
  /** A proof that the build has had no say in. */
  static Proof of(Solution solution, int tests) {
    return new Proof(solution, solution.proposal(), tests, false, List.of());
  }
}
