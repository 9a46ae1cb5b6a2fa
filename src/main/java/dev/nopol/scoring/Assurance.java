package dev.nopol.scoring;

/** All that can speak for a patch. {@link Odds} says how much. */
public enum Assurance implements Finding {
  SMALL_EDIT("It only alters what is there, and invents no test."),
  MOVES_A_BOUNDARY("It only moves a boundary by one, which is the commonest slip."),
  JOINS_NAMESAKES("The new names match each other better than the old ones did."),
  USES_THE_UNUSED("It puts to use something that was declared and never used."),
  NAMED_BY_THE_TEST("A failing test's name speaks of what it brings in."),
  WAS_THERE_BEFORE("The project had this code before the recent change."),
  BEHAVES_AS_BEFORE(
      "On inputs beyond the tests, it gives the results from before the recent change."),
  PREVENTS_THE_CRASH("It adds just the check that the crash calls for."),
  THROWS_AS_EXPECTED("It throws the exception that a failing test waits for."),
  MENDS_SEVERAL_TESTS("One edit turns several different tests green."),
  FEW_PLACES("A failing test can be made to pass at only %s."),
  BOTH_OUTCOMES("The tests exercise both of its outcomes."),
  KEEPS_PASSING_TESTS("It decides as before in the %s watched there."),
  NO_RIVAL("No other patch of similar size passes the tests."),
  RIVALS_AGREE("On inputs beyond the tests, its rivals all behave as it does."),
  NEW_INPUTS_AGREE("On ordinary inputs beyond the tests, it behaves like the old code.");

  private final String sentence;

  Assurance(String sentence) {
    this.sentence = sentence;
  }

  @Override
  public String sentence() {
    return sentence;
  }
}
