package dev.nopol.diagnosis.change;

/** How much work a diagnosis may do. An attempt is one compilation of a variant, and a test run. */
public final class DiagnosisLimits {
  /** The share of the time left for repeating the red tests. */
  public static final double TIME_TO_REPEAT = 0.25;

  /** The share of the time left for finding the culprits and their fixes. */
  public static final double TIME_FOR_THE_CHANGE = 0.5;

  /** Attempts with the warm compiler, for narrowing all culprits. */
  public static final int REVERSALS = 64;

  /** The same with the attempts at their fixes. */
  public static final int VARIANTS = 160;

  /** Changed files whose syntax trees are compared. */
  public static final int PARSED_FILES = 60;

  /** Attempts that need the project's own build. */
  public static final int BUILDS = 4;

  /** Separate culprits, each with its own red tests. */
  public static final int CULPRITS = 4;

  /** The likeliest hunks, tried alone before delta debugging begins. */
  public static final int SINGLE_HUNKS = 8;

  /** Edits that take back one difference of the trees, tried for one culprit. */
  public static final int TREE_EDITS = 32;

  /** Edits that adapt rewritten code, tried for one culprit. */
  public static final int GUESSES = 32;

  /** How many of those may pass before the rest are left untried. */
  public static final int RIVAL_GUESSES = 3;

  /** Passing tests that a fix is run on, the nearest first. */
  public static final int TESTS_OF_A_FIX = 200;

  /** A passing test with more loop iterations waits for the proof of the best fix. */
  public static final int STEPS_OF_A_QUICK_TEST = 1_000_000;

  /** How often a reversal that does not compile may take in further hunks. */
  public static final int WIDENINGS = 3;

  /** How often a compilation may take in the users of a changed signature or constant. */
  public static final int RELINKINGS = 3;

  /** Tests that came with the change, run to see whether they need the culprit. */
  public static final int WITNESSES = 30;

  /** Runs on today's code of a test that seemed to lack something, and then passed at the base. */
  public static final int CONTROL_RUNS = 3;

  private DiagnosisLimits() {}
}
