package dev.nopol.proof;

import java.util.List;

/**
 * What came of proving the leading solutions.
 *
 * @param proofs the best solution's, then those of the alternatives that held; empty if the best
 *     was refused
 */
public record ProofOutcome(List<Proof> proofs, Refusals refusals) {
  public boolean held() {
    return !proofs.isEmpty();
  }
}
