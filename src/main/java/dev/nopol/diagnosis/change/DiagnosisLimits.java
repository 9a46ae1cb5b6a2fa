package dev.nopol.diagnosis.change;

/** How much work a diagnosis may do. An attempt is one compilation of a variant, and a test run. */
public final class DiagnosisLimits {
  /** Attempts with the warm compiler, for all culprits together. */
  public static final int REVERSALS = 48;

  /** Attempts that need the project's own build. */
  public static final int BUILDS = 4;

  /** Separate culprits, each with its own red tests. */
  public static final int CULPRITS = 4;

  /** The likeliest hunks, tried alone before delta debugging begins. */
  public static final int SINGLE_HUNKS = 8;

  /** Differences within a hunk or in moved code, tried for one culprit. */
  public static final int PIECES = 10;

  /** How often a reversal that does not compile may take in further hunks. */
  public static final int WIDENINGS = 3;

  /** How often a compilation may take in the users of a changed signature or constant. */
  public static final int RELINKINGS = 3;

  /** Tests that came with the change, run to see whether they need the culprit. */
  public static final int WITNESSES = 30;

  /** Runs on today's code of a test that seemed to lack something, and then passed at the base. */
  public static final int CONTROL_RUNS = 3;

  /** Attempts at new expectations; each mends one assertion in every red test. */
  public static final int TEST_UPDATES = 16;

  /** Patches that are run to see whether they leave the change's code dead. */
  public static final int PATCH_RUNS = 8;

  private DiagnosisLimits() {}
}
