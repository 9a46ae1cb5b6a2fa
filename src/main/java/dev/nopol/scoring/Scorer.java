package dev.nopol.scoring;

import dev.nopol.result.Confidence;
import java.util.List;
import java.util.stream.Stream;

/** Gives the probability that a patch which passes the tests is right, and its grade. */
public final class Scorer {
  public static final double HIGH = 0.9;
  public static final double MEDIUM = 0.7;

  /** Below this a patch is noise, and is not offered at all. */
  private static final double WORTH_OFFERING = 0.015;

  /** The fit knows only the patches that a search writes, and these come from elsewhere. */
  private static final List<Feature> NOT_FROM_A_SEARCH =
      List.of(Feature.TAKEN_BACK, Feature.ADAPTED, Feature.FROM_OUTSIDE);

  private static final double MOST = 0.99;
  private static final double MOST_IF_DOUBTED = 0.65;
  private static final double MOST_IF_VETOED = 0.5;
  private static final double PERCENT = 100;

  private Scorer() {}

  public static double probability(Features features) {
    return probability(features, calibrationFor(features));
  }

  /** Rounded down, so that the number in a report never claims more than its grade. */
  public static double probability(Features features, Calibration calibration) {
    double fitted = Math.floor(PERCENT * calibration.probability(features)) / PERCENT;
    double judged = Calibration.BY_JUDGEMENT.probability(features);
    if (features.amounts().keySet().stream().anyMatch(Finding::isVeto)) {
      return Math.min(fitted, MOST_IF_VETOED);
    } else if (agreesWithTheLastGoodCommit(features)) {
      return between(HIGH, fitted, MOST);
    } else if (features.has(Feature.NOT_THE_BEST) || isABareClause(features) || judged < MEDIUM) {
      // The fit has seen each doubt too seldom to overrule it.
      return Math.min(fitted, MOST_IF_DOUBTED);
    }
    // Flattened by the many poor patches, the fit rates the few plain ones below their record.
    return between(judged >= HIGH ? MEDIUM : 0, fitted, MOST);
  }

  /** Some clause can always single out the failing input, and skip the step that goes wrong. */
  private static boolean isABareClause(Features features) {
    return features.has(Feature.ADDED_CLAUSE)
        && Stream.of(
                Feature.CHECKS_FOR_THE_CRASH, Feature.NAMED_BY_THE_TEST, Feature.WAS_THERE_BEFORE)
            .noneMatch(features::has);
  }

  private static double between(double least, double value, double most) {
    return Math.max(least, Math.min(value, most));
  }

  /** The earlier results on new inputs outweigh what an edit and its place cost. */
  private static boolean agreesWithTheLastGoodCommit(Features features) {
    return features.has(Feature.BEHAVES_AS_BEFORE)
        && Stream.of(Feature.INCOMPLETE, Feature.DROPS_A_CHECK, Feature.NOT_THE_BEST)
            .noneMatch(features::has);
  }

  /** The fit has seen only the patches that this lets through. */
  static boolean isWorthOffering(Features features) {
    return Calibration.BY_JUDGEMENT.probability(features) >= WORTH_OFFERING;
  }

  static double logOdds(Features features) {
    return calibrationFor(features).logOdds(features);
  }

  private static Calibration calibrationFor(Features features) {
    return NOT_FROM_A_SEARCH.stream().anyMatch(features::has)
        ? Calibration.BY_JUDGEMENT
        : Calibration.FITTED;
  }

  public static Confidence confidence(double probability) {
    return probability >= HIGH
        ? Confidence.HIGH
        : probability >= MEDIUM ? Confidence.MEDIUM : Confidence.LOW;
  }

  /** The cost of a patch that has just these features. */
  public static double cost(Feature... features) {
    double cost = 0;
    for (Feature feature : features) {
      cost += Weights.of(feature);
    }
    return cost;
  }
}
