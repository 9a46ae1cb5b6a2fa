package dev.nopol.diagnosis.intent;

import dev.nopol.result.Diagnosis;

/** The signs that tell a meant change from a slip. Weights above zero speak for "meant". */
public enum Clue {
  NEEDED_BY_A_NEW_TEST(3, "A test that came with the change fails without it"),
  OUTCOME_FORETOLD(3, "The commit message foretells what the test now gets"),
  FIX_KILLS_NEW_CODE(3, "The smallest fix leaves code of the change that no test reaches"),
  COMMENT_CHANGED(2, "Its comment changed with it"),
  NAMED_BY_THE_MESSAGE(2, "The commit message or title names it"),
  NAMED_BY_THE_CHANGELOG(2, "The changelog names it"),
  THROWN_ON_PURPOSE(2, "The test meets an exception that the new code throws on purpose"),
  REWORDED(2, "It rewords a text, and does nothing else"),
  ONLY_EFFECT(2, "No test came with the change to show another effect of it"),
  ANNOUNCED(1, "The commit message or title announces other behaviour"),
  WHOLE_CHANGE(1, "It is all or most of what changed"),
  BRINGS_SOMETHING_NEW(1, "It brings a value, a call or a statement that the code did not have"),
  OLD_ASSERTION(1, "An old test fails on its assertion"),
  UNSTUBBED_CALL(1, "It makes a new call, which the test's mocks may not answer"),

  TEST_EDITED(-1, "The red test was edited in this change"),
  BOUND_AGAINST_THE_MESSAGE(
      -1, "The new comparison takes in its bound, and the message leaves the bound out"),
  SMALL_PART(-1, "It is a small difference within a larger change"),
  SOUNDS_LIKE_A_REWRITE(-2, "The commit message or title speaks of rearranging code"),
  SOME_CRASH(-2, "In some of the red tests the code crashes or hangs"),
  SPARED_BY_THE_NEW_TESTS(-3, "The tests that came with the change pass without it"),
  CALLED_A_REFACTORING(-3, "The commit message or title says that behaviour is to stay as it was"),
  MOVED(-3, "It is where moved code differs from its original"),
  TURNED_ROUND(-3, "It turns a condition into its opposite"),
  UNUSED_VALUE(-3, "The new code computes a value and never uses it"),
  STILL_DOCUMENTED(-3, "The method's documentation still promises the exception that it lost"),
  CRASH_AFTER_A_REMOVAL(-3, "Without the code that was taken out, the test crashes or hangs"),
  FIX_KEEPS_THE_REWRITE(
      -3, "A small edit turns the tests green and keeps the rest of the rewritten code"),
  FIX_KEEPS_THE_PURPOSE(
      Clue.DECISIVE, "A small edit turns the tests green and keeps what the change set out to do"),
  CRASH(Clue.DECISIVE, "The test does not fail on its assertion, for the code crashes or hangs"),
  TEST_WRITTEN(Clue.DECISIVE, "What the red test expects was written in this change");

  /** Outweighs all signs for "meant" together. */
  private static final int DECISIVE = -30;

  final int weight;
  private final String sentence;

  Clue(int weight, String sentence) {
    this.weight = weight;
    this.sentence = sentence;
  }

  /** Takes the evidence as quotes; it may be empty. */
  Diagnosis.Sign sign(String evidence) {
    return new Diagnosis.Sign(
        weight > 0, sentence + (evidence.isEmpty() ? "" : ": " + evidence) + ".");
  }
}
