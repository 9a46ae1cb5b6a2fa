package dev.nopol.diagnosis.intent;

import dev.nopol.result.Diagnosis;

/** The signs that tell a meant change from a slip. Weights above zero speak for "meant". */
public enum Clue {
  NEEDED_BY_A_NEW_TEST(3, "A test that came with the change fails without it."),
  OUTCOME_FORETOLD(3, "The commit message foretells what the test now gets."),
  COMMENT_CHANGED(2, "Its comment changed with it."),
  NAMED_BY_THE_MESSAGE(2, "The commit message names it."),
  NAMED_BY_THE_CHANGELOG(2, "The changelog names it."),
  THROWN_ON_PURPOSE(2, "The test meets an exception that the new code throws on purpose."),
  REWORDED(2, "It rewords a text, and does nothing else."),
  ANNOUNCED(1, "The commit message announces other behaviour."),
  WHOLE_CHANGE(1, "It is all or most of what its commit does."),
  BRINGS_SOMETHING_NEW(1, "It brings a value, a call or a statement that the code did not have."),
  OLD_ASSERTION(1, "An old test fails on its assertion."),

  TEST_EDITED(-1, "The red test was edited in this change."),
  BOUND_AGAINST_THE_MESSAGE(
      -1, "The new comparison takes in its bound, and the commit message leaves the bound out."),
  SMALL_PART(-2, "It is a small difference within a larger change."),
  SPARED_BY_THE_NEW_TESTS(-2, "The tests that came with the change pass without it."),
  SOUNDS_LIKE_A_REWRITE(-2, "The commit message speaks of rearranging code."),
  CALLED_A_REFACTORING(-3, "The commit message says that behaviour is to stay as it was."),
  MOVED(-3, "It is where moved code differs from its original."),
  STILL_DOCUMENTED(-3, "The method's documentation still promises the exception that it lost."),
  CRASH_AFTER_A_REMOVAL(-3, "Without the code that was taken out, the test crashes or hangs."),
  CRASH(Clue.DECISIVE, "The test does not fail on its assertion: the code crashes or hangs."),
  TEST_WRITTEN(Clue.DECISIVE, "What the red test expects was written in this change."),

  // The rest show only once there is a patch.
  PATCH_KILLS_NEW_CODE(3, "The patch leaves code of the change that no test reaches any more."),
  PATCH_KEEPS_THE_REWRITE(
      -3, "A small edit turns the tests green and keeps the rest of the new code."),
  PATCH_KEEPS_THE_PURPOSE(
      Clue.DECISIVE, "A small edit turns the tests green and keeps what the change set out to do.");

  /** Outweighs all signs for "meant" together. */
  private static final int DECISIVE = -20;

  final int weight;
  private final String sentence;

  Clue(int weight, String sentence) {
    this.weight = weight;
    this.sentence = sentence;
  }

  /** Whether the author said or showed the intent, which mere circumstances do not. */
  boolean statesIntent() {
    return weight >= 2;
  }

  public Diagnosis.Sign sign() {
    return new Diagnosis.Sign(weight > 0, sentence);
  }
}
