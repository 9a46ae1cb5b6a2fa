package dev.nopol.result;

import java.util.List;
import java.util.Map;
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
 * @param generator the name of what proposed it; null in a result that was stored without one
 * @param features what was scored, by name
 */
public record Patch(
    List<Edit> edits,
    String diff,
    String encoding,
    String synthesizer,
    Confidence confidence,
    double cost,
    Evidence evidence,
    @Nullable Double probability,
    @Nullable String generator,
    Map<String, Double> features) {

  public Patch withRating(Confidence confidence, @Nullable Double probability) {
    return new Patch(
        edits,
        diff,
        encoding,
        synthesizer,
        confidence,
        cost,
        evidence,
        probability,
        generator,
        features);
  }

  public Patch withEvidence(Evidence evidence) {
    return new Patch(
        edits,
        diff,
        encoding,
        synthesizer,
        confidence,
        cost,
        evidence,
        probability,
        generator,
        features);
  }
}
