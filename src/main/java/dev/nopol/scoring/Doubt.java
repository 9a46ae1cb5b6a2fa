package dev.nopol.scoring;

/** All that can speak against a patch. {@link Odds} says how much. */
public enum Doubt implements Finding {

  // What the tests show.
  ONE_OUTCOME(
      "The new condition has the same outcome in every test, so it may just delete behaviour."),
  IDLE_CLAUSE("The tests do not exercise both outcomes of a clause that it changes."),
  NO_PASSING_TEST("No passing test reaches this place."),
  CHANGES_PASSING_TESTS("It decides differently in %s watched there."),
  BARELY_TESTED_VALUE("Few passing tests depend on this value, so many an edit could fit them."),
  CLOSE_RIVAL("The tests do not tell it from %s of similar size."),
  MANY_RIVALS("With so many rivals, the tests say little about this place."),

  // What the edit is.
  REMOVES_A_CLAUSE("No test needs the clause that goes, but someone wrote it for a reason."),
  DROPS_A_CASE("It puts one case in the place of another, though no test needs the old one to go."),
  NEEDLESS_CLAUSE("It leaves a clause that can no longer change the outcome."),
  MOVES_A_BOUND_FAR("It moves a bound a long way, where the tests would allow other values too."),
  CODE_BECOMES_RANGE("It takes in a range of codes or characters where the code named one."),
  INDEX_LOSES_CHECK("It drops the check on a number that the condition still uses."),
  USE_LOSES_NULL_CHECK("It drops the null check on a value that the code behind it still uses."),
  COUNTS_UP_TO_A_LENGTH("It lets a loop count up to a length, which is past the last index."),
  ENDS_A_SOUND_LOOP("It changes when a loop ends, though the loop neither crashed nor hung."),
  UNVOUCHED_LIST_MEMBER(
      "It adds a value to a list, and only the failing test vouches for that value."),
  SPECIAL_CASE("It rests on a value that only the failing test knows."),
  ANOTHER_NAME("It puts another variable or method in the place of one that someone chose."),
  PARTS_NAMESAKES("The old names matched each other, and the new ones do not."),
  WASTES_A_VALUE("It leaves unused a value that the method works out."),
  LOSES_A_VALUE("It quietly drops a value that was to be stored."),
  PREEMPTS_A_CHECK("It leaves in a case that the very next statement already provides for."),
  CHANGES_A_CHOSEN_NUMBER(
      "It changes a literal that someone chose; the test may be the one that is out of date."),
  UNSUGGESTED_VALUES("It uses values that the code around it does not suggest."),
  FAR_FETCHED("It has little in common with the code around it."),
  STEERS_ROUND("It steers round a wrong result, whose cause may lie in no condition."),
  HIDES_A_WRONG_VALUE(
      "A wrong value in this method explains the failure too, and this patch would only hide it."),

  // Where it is.
  UNLIKELY_PLACE("Neither the tests' coverage nor the failure points to this place."),
  AWAY_FROM_THE_CRASH(
      "It is not where the code threw, so it may only keep the test from getting there."),
  MANY_PLACES("A failing test can be made to pass at %s, so the place is a guess."),
  AWAY_FROM_THE_CHANGE(
      "The failing test runs files that changed recently, but this method is as it was."),

  // What new inputs show.
  NEW_CRASH("It crashes or hangs on inputs that the old code handled."),
  CRASH_REMAINS("Inputs close to the failing one still crash in the same way."),
  LIFTS_A_REFUSAL(
      "It lets through inputs that the old code refused, though no test asks for that."),
  CHANGES_ORDINARY_INPUTS("It changes the result for many ordinary inputs."),
  CHANGES_OTHER_CODES("It changes the result for named constants that no failing test passes."),
  STRAYS_FROM_BOTH_VERSIONS(
      "It changes results that were the same before and after the recent change."),
  DEAD_CHECK("It leaves a check or a branch of its method unreachable."),
  CONTRADICTS_THROWS("The method no longer throws where its Javadoc says that it does."),

  // The patch as a whole.
  SEVERAL_EDITS("It takes several different edits, and one fault elsewhere may explain them all."),
  PARTIAL("The patch is partial: it leaves %s red."),
  UNCONFIRMED("The run ended before the project's own build had passed with it."),
  NOT_THE_BEST("Another patch that passes the tests is likelier.");

  private final String sentence;

  Doubt(String sentence) {
    this.sentence = sentence;
  }

  @Override
  public String sentence() {
    return sentence;
  }
}
