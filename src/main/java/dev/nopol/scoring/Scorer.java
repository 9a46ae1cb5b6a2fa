package dev.nopol.scoring;

import dev.nopol.result.Confidence;

/**
 * Turns {@link Features#cost}, by which patches are searched and ranked, into the probability that
 * a patch which passes the tests is right.
 */
public final class Scorer {
  public static final double HIGH = 0.9;
  public static final double MEDIUM = 0.7;

  /** Below this a patch is noise, and is not offered at all. */
  public static final double WORTH_OFFERING = 0.015;

  /** The cost at which a patch is as likely right as wrong. */
  private static final double EVEN_ODDS = 2.4;

  private static final double MOST = 0.99;
  private static final double MOST_IF_VETOED = 0.5;
  private static final double PERCENT = 100;

  private Scorer() {}

  /** Rounded down, so that the number in a report never claims more than its grade. */
  public static double probability(Features features) {
    boolean isVetoed = features.amounts().keySet().stream().anyMatch(Finding::isVeto);
    double exact = 1 / (1 + Math.exp(features.cost() - EVEN_ODDS));
    return Math.floor(PERCENT * Math.min(exact, isVetoed ? MOST_IF_VETOED : MOST)) / PERCENT;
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
