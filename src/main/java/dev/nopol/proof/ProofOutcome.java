package dev.nopol.proof;

import dev.nopol.search.Solution;
import java.util.List;
import java.util.stream.Stream;

/**
 * What came of proving the leading solutions.
 *
 * @param proofs the best solution's, then those of the alternatives that held; empty if the best
 *     was refuted
 * @param refuted in the order of their rank
 */
public record ProofOutcome(List<Proof> proofs, List<Refutation> refuted) {
  /** {@code why} completes the sentence "It was dropped because ...". */
  public record Refutation(Solution solution, String why) {}

  public boolean held() {
    return !proofs.isEmpty();
  }

  /** This outcome after the best solution has fallen after all. */
  ProofOutcome refuting(String why) {
    Refutation best = new Refutation(proofs.get(0).solution(), why);
    return new ProofOutcome(List.of(), Stream.concat(Stream.of(best), refuted.stream()).toList());
  }
}
