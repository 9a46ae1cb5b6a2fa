package dev.nopol.scoring;

import java.util.stream.Stream;

/** When the place of an edit is in doubt. The search asks before it has the edit. */
public final class Places {
  /** With so many lines at which a failing test can be made to pass, any one is a guess. */
  private static final int MANY = 8;

  /** With no more than these, the tests have all but named the place. */
  private static final int FEW = 3;

  private Places() {}

  /** Whether neither the spectrum nor the failure nor a recent change points to the place. */
  public static boolean isUnlikely(Features place) {
    double distance =
        place.amounts().getOrDefault(Feature.SPECTRUM_DISTANCE, 0.0)
            * dev.nopol.scoring.Scorer.cost(Feature.SPECTRUM_DISTANCE);
    return distance > Limits.LIKELY_PLACE
        && !isOnTheStack(place)
        && !place.has(Feature.RECENTLY_CHANGED);
  }

  /** Whether the place's method was running when the test failed. */
  public static boolean isOnTheStack(Features place) {
    return Stream.of(
            Feature.AT_THE_CRASH,
            Feature.LEADS_TO_THE_THROW,
            Feature.ON_THE_STACK,
            Feature.METHOD_ON_THE_STACK)
        .anyMatch(place::has);
  }

  public static boolean areFew(int linesWithAnAngelicValue) {
    return linesWithAnAngelicValue <= FEW;
  }

  public static boolean areMany(int linesWithAnAngelicValue) {
    return linesWithAnAngelicValue >= MANY;
  }
}
