package dev.nopol.scoring;

import java.util.Set;

/** The features that a reviewer would care to read of, each with its sentence. */
public enum Finding {
  // Vetoes: whatever else holds, the patch is rated low, and the search looks for another.
  HIDES_A_FAULT(Feature.HIDES_A_FAULT, "It may only hide the fault."),
  FAILS_ON_NEW_INPUTS(Feature.FAILS_ON_NEW_INPUTS, "It goes wrong on inputs that the tests lack."),
  UNCONFIRMED(
      Feature.UNCONFIRMED, "The run ended before the project's own build had passed with it."),

  // Doubts.
  INCOMPLETE(Feature.INCOMPLETE, "It may not be the whole repair."),
  CRASH_REMAINS(
      Feature.CRASH_REMAINS, "Inputs close to the failing one still crash in the same way."),
  NOT_THE_BEST(Feature.NOT_THE_BEST, "Another patch that passes the tests is likelier."),
  AWAY_FROM_THE_CHANGE(
      Feature.AWAY_FROM_THE_CHANGE,
      "The failing test runs files that changed recently, but this method is as it was."),
  BARELY_TESTED(
      Feature.BARELY_TESTED,
      "The tests hardly exercise the new code, so much else would fit them."),
  VALUE_FROM_THE_TEST(
      Feature.VALUE_FROM_THE_TEST, "It brings in a value for which only the failing test vouches."),
  DROPS_A_CHECK(
      Feature.DROPS_A_CHECK, "It drops or bypasses code that someone wrote for a reason."),
  AWAY_FROM_THE_CRASH(
      Feature.AWAY_FROM_THE_CRASH,
      "It is not where the code threw, so it may only keep the test from getting there."),
  MANY_PLACES(
      Feature.MANY_PLACES,
      "A failing test can be made to pass at many lines, so the place is a guess."),
  CLOSE_RIVALS(Feature.CLOSE_RIVALS, "Other patches of similar size pass the tests too."),

  // In its favour.
  CHECKS_FOR_THE_CRASH(
      Feature.CHECKS_FOR_THE_CRASH, "It adds just the check that the crash calls for."),
  THROWS_AS_EXPECTED(
      Feature.THROWS_AS_EXPECTED, "It throws the exception that a failing test waits for."),
  WAS_THERE_BEFORE(Feature.WAS_THERE_BEFORE, "The project had this code before the recent change."),
  KEEPS_THE_CHANGE(Feature.KEEPS_THE_CHANGE, "It keeps the rest of the recent change."),
  BEHAVES_AS_BEFORE(
      Feature.BEHAVES_AS_BEFORE,
      "On inputs beyond the tests, it gives the results from before the recent change."),
  NAMED_BY_THE_TEST(
      Feature.NAMED_BY_THE_TEST, "A failing test's name speaks of what it brings in."),
  FEW_PLACES(Feature.FEW_PLACES, "Few other lines could make a failing test pass."),
  MENDS_SEVERAL_TESTS(Feature.MENDS_SEVERAL_TESTS, "One edit turns several different tests green.");

  private static final Set<Finding> VETOES =
      Set.of(HIDES_A_FAULT, FAILS_ON_NEW_INPUTS, UNCONFIRMED);

  final Feature feature;
  final String sentence;

  Finding(Feature feature, String sentence) {
    this.feature = feature;
    this.sentence = sentence;
  }

  public boolean isDoubt() {
    return Weights.of(feature) > 0;
  }

  public boolean isVeto() {
    return VETOES.contains(this);
  }

  public static boolean isVeto(Feature feature) {
    return VETOES.stream().anyMatch(veto -> veto.feature == feature);
  }
}
