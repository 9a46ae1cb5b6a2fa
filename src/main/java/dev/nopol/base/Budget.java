package dev.nopol.base;

import java.time.Duration;

/**
 * Every limit and share of a repair. They count work, such as test runs and executed steps, so a
 * busy machine gives the same answer as an idle one. A unit of work is about a millisecond of one
 * core.
 */
public final class Budget {
  // What a run of tests counts as.
  public static final int WARM_RUN = 2;
  public static final int FRESH_LOADER_RUN = 20;
  public static final int FRESH_JVM_RUN = 700;
  public static final int HUNG_TEST = 250;
  public static final int LOST_JVM = 1500;
  public static final int STEPS_PER_UNIT = 40_000;
  public static final int LINES_PER_UNIT = 400;
  public static final int PROBE_EXECUTIONS_PER_UNIT = 2000;
  public static final int RECORDED_BYTES_PER_UNIT = 10_000;

  /**
   * Time outside the project's code cannot be counted. From this many ms on, it enters in steps of
   * four.
   */
  public static final int UNCOUNTED_MILLIS = 64;

  /** A first run loads classes too, so it must take longer to count. */
  public static final int UNCOUNTED_MILLIS_WHEN_COLD = 256;

  // What the search's own work counts as.
  public static final int FILE_PROBING = 150;
  public static final int FILE_PARSING = 10;
  public static final int CHARACTERS_PER_UNIT = 200;
  public static final int COMPILATION = 200;
  public static final int SOLVER_CALL = 1500;
  public static final int SITE_VOCABULARY = 25;
  public static final int SITE_CLAUSES = 120;
  public static final int SITE_VARIANTS = 50;
  public static final int VETTED_CANDIDATES_PER_UNIT = 40;

  // The work of one search.
  public static final int LEAST_SEARCH_WORK = 28_000;
  public static final int MOST_SEARCH_WORK = 100_000;
  public static final int SEARCH_WORK_PER_SUITE_WORK = 3;

  /** The search can afford this many runs of a slow test. */
  public static final int FEWEST_RUNS = 160;

  /** The same for runs that take {@link #VERY_SLOW_TEST} ms or more. */
  public static final int FEWEST_VERY_SLOW_RUNS = 40;

  /** A fault in a known culprit is among the first places, and a patch elsewhere is in doubt. */
  public static final double WITH_A_KNOWN_CULPRIT = 0.4;

  // Shares of that work.
  public static final double FOR_FORCING_ALONE = 0.25;
  public static final double FOR_ONE_TASK = 0.25;
  public static final double FOR_ANOTHER_TEST = 0.35;
  public static final double FOR_A_LATER_ROUND = 0.2;

  /** Of one task's share. */
  public static final double FOR_A_BLIND_TRIAL = 0.2;

  /** Tasks of one kind take this much before they fall behind in the queue. */
  public static final double FREE_FOR_A_KIND = 0.04;

  /** Later rounds come on top. This far over, a search that has nothing begins no further one. */
  public static final double OVERDRAFT = 0.25;

  // The clock: a share of --timeout, which leaves time for the proof, and the watch on a solver
  // that hangs.
  public static final double TIMEOUT_FOR_THE_SEARCH = 0.6;
  public static final Duration SOLVER_WATCHDOG = Duration.ofSeconds(20);
  public static final Duration EXPLANATION_WATCHDOG = Duration.ofSeconds(10);

  // Attempts.
  public static final int PROOFS = 8;
  public static final int BUILDS = 5;
  public static final int SEARCHES_AFTER_AN_OBJECTION = 2;
  public static final int EARLY_BUILDS = 3;
  public static final int CHALLENGED_PATCHES = 4;
  public static final int ROUNDS = 24;
  public static final int PARTIAL_STEPS = 3;
  public static final int HOPELESS_ROUNDS = 3;

  // Sites.
  public static final int FIRST_FILES = 5;
  public static final int LATER_FILES = 12;
  public static final int BATCH = 4;
  public static final int STATEMENTS_AT_ONCE = 16;
  public static final int VARIANTS_AT_A_STATEMENT = 60;
  public static final int ADVANCING_SITES = 16;
  public static final int DISTURBING_PROBES = 24;
  public static final int PROBE_COMPILATIONS = 10;
  public static final int COMPILATIONS_FOR_SINGLE_VARIANTS = 3;
  public static final int SITES_IN_A_GROUP = 4;
  public static final int INNERMOST_FRAMES = 3;

  /** Larger files are generated tables, which take the parser minutes. */
  public static final int CHARACTERS_IN_A_FILE = 2_000_000;

  // Angelic values.
  public static final int FORCED_RUNS_PER_ACTION = 40;
  public static final int ANGELIC_ACTIONS = 3;
  public static final int LATEST_EXECUTIONS_TURNED = 3;
  public static final int EARLIEST_EXECUTIONS_TURNED = 2;
  public static final int EARLIEST_ROUNDS_TURNED = 4;

  // What candidates are made of.
  public static final int TERMS = 220;
  public static final int CONSTANTS = 90;
  public static final int SIZED_VALUES = 55;
  public static final int VALUES_ASKED_ABOUT = 16;
  public static final int VALUES_ASKED_TWICE = 4;
  public static final int RELATED_VALUES = 8;
  public static final int GETTERS = 30;
  public static final int BORROWED_NODES = 9;
  public static final int COMPARED_NUMBERS = 36;
  public static final int SUMMED_NUMBERS = 7;
  public static final int SUBSTITUTE_TERMS = 14;
  public static final int CONSTANTS_FOR_A_CONSTANT = 32;
  public static final int CONSTANTS_FOR_AN_OPERAND = 8;
  public static final int NEAR_EDITS = 400;
  public static final int CLAUSES = 3000;
  public static final int CLAUSES_CONSIDERED_FOR_PAIRS = 900;
  public static final int PAIRED_CLAUSES = 45;
  public static final int OBSERVED_VALUES = 8;
  public static final int RETURNED_VALUES = 8;
  public static final int COPIED_THROWS = 2;

  public static final int TESTS_READ_FOR_EXPECTATIONS = 6;
  public static final int EXPECTATIONS_OF_A_KIND = 2;
  public static final int LARGEST_SOLVED_NUMBER = 1100;

  // Runs at one site.
  public static final int NEAR_RUNS = 50;
  public static final int BLIND_RUNS = 30;
  public static final int RUNS_OF_A_SLOW_TEST = 8;

  public static final int HANGS_AT_A_VALUE = 2;
  public static final int CANDIDATE_RUNS = 60;
  public static final int PROMISING_CANDIDATE_RUNS = 180;
  public static final int CLAUSES_TRIED_BLIND = 80;
  public static final int FIXES_AT_A_SITE = 10;
  public static final int VALUE_FIXES_AT_A_SITE = 5;

  // Traces.
  public static final int ROWS_OF_A_FAILING_TEST = 300;
  public static final int ROWS_OF_A_PASSING_TEST = 100;
  public static final int ROWS_OF_A_CHECKED_TEST = 50;
  public static final int PASSING_ROWS = 2000;
  public static final int TRACED_FAILING_TESTS = 4;
  public static final int OTHER_FAILING_TESTS = 8;
  public static final int WATCHED_TESTS = 60;
  public static final int WATCHING_WORK = 1000;

  /** A probe is far slower than the code it stands for, so it ends a runaway loop early. */
  public static final int SPARE_EXECUTIONS = 20_000;

  public static final int PATIENT_SPARE_EXECUTIONS = 2_000_000;
  public static final int EXECUTIONS_PER_STEP = 10;

  /** So many patient runs may turn out to be endless after all. */
  public static final int ENDLESS_PATIENT_RUNS = 3;

  // The solver.
  public static final int SOLVER_QUESTIONS = 600;
  public static final int SOLVER_RESULTS = 4;
  public static final int SOLVER_TERMS = 24;
  public static final int SOLVER_CONSTANTS = 5;

  // Checking fixes against more tests.
  public static final int SHORTLISTED_FIXES = 6;
  public static final int CHECKED_TESTS = 400;
  public static final int CHECKING_WORK = 2000;
  public static final int RIVAL_CHECKING_WORK = 800;
  public static final int FAILING_TESTS_AT_ONCE = 60;
  public static final int SLOW_TEST = 500;

  /**
   * So many tests are sampled whatever the work, unless one alone takes {@link #VERY_SLOW_TEST}.
   */
  public static final int FEWEST_SAMPLED_TESTS = 8;

  public static final int VERY_SLOW_TEST = 4000;
  public static final int TEST_TOO_SLOW_TO_REPEAT = 16_000;

  // The proof on the compiled source.
  public static final int SAMPLE_BEFORE_THE_BUILD = 700;
  public static final int WORK_FOR_ALTERNATIVES = 3000;
  public static final int GREEN_REPEATS = 4;
  public static final int REPEATING_WORK = 300;
  public static final int RETRIED_FAILING_TESTS = 20;

  private Budget() {}

  /** The work that one search may do in a project of so many lines, whose tests count so much. */
  public static long searchWork(long lines, long suiteWork) {
    return Math.min(
        MOST_SEARCH_WORK, LEAST_SEARCH_WORK + lines + SEARCH_WORK_PER_SUITE_WORK * suiteWork);
  }
}
