package dev.nopol.scoring;

import dev.nopol.result.Confidence;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far a patch deserves trust.
 *
 * @param reasons the gravest doubt first
 */
public record Rating(double probability, List<Reason> reasons) {
  public static final double HIGH = 0.9;
  public static final double MEDIUM = 0.7;

  /** Below this a patch is noise, and is not offered at all. */
  public static final double WORTH_OFFERING = 0.08;

  private static final double STEPS = 100;

  public static Rating of(List<Reason> reasons) {
    double exact =
        Odds.FITTED.probability(reasons.stream().map(Reason::finding).collect(Collectors.toSet()));
    List<Reason> ordered =
        reasons.stream()
            .distinct()
            .sorted(
                Comparator.comparingDouble(
                    reason ->
                        reason.isDoubt()
                            ? Odds.FITTED.weight(reason.finding().name())
                            : Double.MAX_VALUE))
            .toList();
    // Rounded down, so that the number in a report never claims more than its grade.
    return new Rating(Math.floor(exact * STEPS) / STEPS, ordered);
  }

  public Rating and(Reason reason) {
    return of(Stream.concat(reasons.stream(), Stream.of(reason)).toList());
  }

  public static Confidence confidenceAt(double probability) {
    return probability >= HIGH
        ? Confidence.HIGH
        : probability >= MEDIUM ? Confidence.MEDIUM : Confidence.LOW;
  }

  public Confidence confidence() {
    return confidenceAt(probability);
  }

  public boolean isWorthOffering() {
    return probability >= WORTH_OFFERING;
  }
}
