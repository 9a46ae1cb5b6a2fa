package dev.nopol.scoring;

/** The marks on the scale of costs at which something else happens. */
public final class Limits {
  /** Fixes within this much of the best are its rivals, so the search goes on that far. */
  public static final double RIVAL_MARGIN = 0.5;

  /** A rival that costs less than this much more could as well be the right one. */
  public static final double CLOSE_RIVAL = 0.25;

  /** No edit costs less. */
  public static final double LEAST_EDIT = 1.0;

  /** Dearer than a slip's fix and its rivals, so no site is probed unless that fix falls. */
  public static final double PROBING_BESIDE_A_FIX = 2.5;

  /** A value edit that costs more is a guess. */
  public static final double VALUE_EDIT = 3.4;

  /** One task tries the variants of a statement that lie within so much of each other. */
  public static final double STRETCH_OF_VARIANTS = 0.5;

  /** Clauses and guards that the code around them suggests cost less. */
  public static final double PLAIN_FIX = 3.3;

  /** From here on, place included, a fix would be noise. */
  public static final double ANY_FIX = 5.0;

  // Where tasks that take much work and seldom pay wait in the queue.
  public static final double BLIND_EDITS = 1.6;
  public static final double PROBING_VALUES = 1.8;
  public static final double BLIND_CLAUSES = 2.4;

  /** The rules also make all that the solver could find more cheaply than this over a clause. */
  public static final double SOLVER_AFTER_THE_RULES = 1.5;

  /** How far a kind of task would fall behind in the queue if it took all of the work. */
  public static final double COST_OF_ALL_THE_WORK = 16;

  /** It falls no further, or the rest of the work would go to what can only give noise. */
  public static final double FURTHEST_BEHIND = 1.2;

  /** Tasks run side by side only if their costs are this close. */
  public static final double BATCH_WIDTH = 0.6;

  // Single tests, before they are put in a condition or a guard.
  public static final double PLAIN_TEST = 0.6;
  public static final double DEAREST_TEST = 1.9;

  /** One name for another in a clause. */
  public static final double PLAIN_EXCHANGE = 1.45;

  /** Up to this cost a new clause is run even if it changes what most passing tests do. */
  public static final double CLAUSE_WORTH_A_RUN = 2.7;

  private Limits() {}
}
