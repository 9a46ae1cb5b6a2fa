package dev.nopol.scoring;

import java.util.EnumSet;

/** The features that count alike in a probability. Real red builds are too few to weigh each. */
public enum Aspect {
  EDIT,
  SPECTRUM,
  SPREAD,
  /** Whether the failing test is named after the class or method. */
  UNDER_TEST,
  /** The failure's stack, and where a guard stands. */
  PLACE,
  RECENT_CHANGE,
  TESTS,
  RIVALS,
  NOT_THE_BEST,
  DOUBTS,
  SUPPORTS;

  public static Aspect of(Feature feature) {
    return switch (feature) {
      case SPECTRUM_DISTANCE -> SPECTRUM;
      case SPREAD_OF_SUSPICION -> SPREAD;
      case CLASS_UNDER_TEST, METHOD_UNDER_TEST -> UNDER_TEST;
      case RECENTLY_CHANGED, AWAY_FROM_THE_CHANGE, WAS_THERE_BEFORE, BEHAVES_AS_BEFORE ->
          RECENT_CHANGE;
      case LEAD_OVER_RIVALS, CLOSE_RIVALS -> RIVALS;
      case NOT_THE_BEST -> NOT_THE_BEST;
      default -> bySection(feature);
    };
  }

  private static Aspect bySection(Feature feature) {
    if (feature.compareTo(Feature.LEAD_OVER_RIVALS) >= 0) {
      return Weights.of(feature) > 0 ? DOUBTS : SUPPORTS;
    } else if (feature.compareTo(Feature.CHANGES_PASSING_TESTS) >= 0) {
      return TESTS;
    }
    return EnumSet.range(Feature.SPECTRUM_DISTANCE, Feature.AT_SIBLING_SITES).contains(feature)
        ? PLACE
        : EDIT;
  }

  /** What the features of this aspect add to a cost. */
  public double costIn(Features features) {
    return features.filter(feature -> of(feature) == this).cost();
  }
}
