package dev.nopol.search;

import dev.nopol.base.Allowance;
import java.util.List;
import java.util.Set;

/**
 * One item of the search's queue.
 *
 * @param cost the least that a fix which comes of it could cost
 * @param subject what it works on, for the debug log
 */
record Task(Kind kind, double cost, Object subject, Step step) {
  /** What a task does. */
  enum Kind {
    /** Compiles probes into the next suspect files, for their conditions and statements. */
    PROBE_DECISIONS,
    PROBE_VALUES,
    /** Looks for an angelic value at a condition. */
    FORCE_CONDITION,
    /** Looks for an exit before a statement that makes the test pass. */
    FORCE_EXIT,
    /** Tries candidates at a condition where forcing found nothing. */
    TRY_BLIND,
    EDIT_CONDITION,
    EDIT_SIBLINGS,
    EDIT_VALUE,
    ADD_CLAUSE,
    ADD_GUARD,
    /** Asks the SMT solver. */
    SOLVE,
    /** Asks a generator of whole patches. */
    GENERATE,
    /** Tries a proposal by the warm compiler. */
    COMPILE,
    /** Tries a fix that passed at its site against more tests. */
    VERIFY;

    /** Whether tasks of this kind share nothing that they change. */
    boolean runsInParallel() {
      return !Set.of(PROBE_DECISIONS, PROBE_VALUES, GENERATE, COMPILE, VERIFY).contains(this);
    }
  }

  /** The work of a task. */
  interface Step {
    /** Returns the tasks that follow. Only fixes that cost less than the bound matter for now. */
    List<Task> run(Allowance allowance, double bound);
  }
}
