package dev.nopol.worker.challenge;

/** How much work a challenge may do, on both sides of the JVM boundary. */
public final class ChallengeLimits {
  public static final long SEED = 14;

  // Which tests are watched.
  public static final int FAILING_TESTS = 4;
  public static final int PASSING_TESTS = 12;
  public static final int CLASSES_OF_PASSING_TESTS = 4;
  public static final long STEPS_OF_A_PASSING_TEST = 300_000;
  public static final int LINES_AROUND_A_PATCH = 15;
  public static final int WATCHED_CLASSES = 150;

  // What is kept of them.
  public static final int LOGGED_STEPS_PER_TEST = 4_000;
  public static final int CALLS_PER_TEST = 150;
  public static final int STRING_LENGTH = 8_000;
  public static final int ARRAY_LENGTH = 256;
  public static final int SCRIPT_LENGTH = 40;

  // Which of their calls are varied, and how often.
  public static final int CALLS_CHECKED_PER_PASSING_TEST = 10;
  public static final int CALLS_NEAR_THE_FAILURE = 6;
  public static final int ORDINARY_CALLS = 24;
  public static final int INPUTS_NEAR_THE_FAILURE = 200;
  public static final int OTHER_INPUTS = 400;
  public static final int CONSTANTS_OF_A_KIND = 24;
  public static final int PLACES_VARIED_IN_A_VALUE = 5;

  /** How often a difference must show again on the old code, to rule out clocks and dice. */
  public static final int REPEATS = 3;

  // What a replay may cost, in loop iterations of the project's code.
  public static final long STEPS_PER_INPUT = 1_000_000;
  public static final long STEPS_PER_VERSION = 30_000_000;

  /** An input hangs only if the old code took less than this part of its steps. */
  public static final int HANG_FACTOR = 50;

  // How much of a result is compared, and how much is shown.
  public static final int OBJECTS_COMPARED = 400;
  public static final int DEPTH_COMPARED = 8;
  public static final int TEXT_SHOWN = 120;
  public static final int CODE_SHOWN = 600;
  public static final int FRAMES_KEPT = 24;

  // The clock only ends what no step counts: a loop inside the JDK, or a wait.
  public static final int SECONDS_OF_A_PASSING_TEST = 10;
  public static final int CPU_SECONDS_PER_INPUT = 2;
  public static final int SECONDS_OF_WAITING = 2;
  public static final int SECONDS_PER_VERSION = 18;

  private ChallengeLimits() {}
}
