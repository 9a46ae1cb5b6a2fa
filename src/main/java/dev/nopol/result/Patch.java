package dev.nopol.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A proven repair.
 *
 * @param diff a unified diff for {@code git apply} at the repository's root, as text
 * @param encoding the sources' charset, which turns {@code diff} into the bytes of fix.patch
 * @param synthesizer "smt" or "search"
 * @param cost the distance from the old code, by which patches are ranked; lower is better
 * @param probability the fitted chance that the patch is right, from which {@code confidence}
 *     follows; null in a result that was stored without one
 */
public record Patch(
    List<Edit> edits,
    String diff,
    String encoding,
    String synthesizer,
    Confidence confidence,
    double cost,
    Evidence evidence,
    @Nullable Double probability) {

  /** A patch without a probability. */
  public Patch(
      List<Edit> edits,
      String diff,
      String encoding,
      String synthesizer,
      Confidence confidence,
      double cost,
      Evidence evidence) {
    this(edits, diff, encoding, synthesizer, confidence, cost, evidence, null);
  }

  public Patch withRating(Confidence confidence, @Nullable Double probability) {
    return new Patch(edits, diff, encoding, synthesizer, confidence, cost, evidence, probability);
  }

  public Patch withEvidence(Evidence evidence) {
    return new Patch(edits, diff, encoding, synthesizer, confidence, cost, evidence, probability);
  }
}
