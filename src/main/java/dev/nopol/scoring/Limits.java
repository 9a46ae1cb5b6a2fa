package dev.nopol.scoring;

/** The marks on the scale of costs at which something else happens. */
public final class Limits {
  /** Fixes within this much of the best are its rivals, so the search goes on that far. */
  public static final double RIVAL_MARGIN = 0.5;

  /** If the best fix only sidesteps a crash, the check for that crash is a rival up to here. */
  public static final double CRASH_CHECK_MARGIN = 1.9;

  /** A rival that costs less than this much more could as well be the right one. */
  public static final double CLOSE_RIVAL = 0.25;

  public static final double DEAREST_FIX = 7.5;

  /** A value edit that is dearer, place included, is a guess. */
  public static final double DEAREST_VALUE_FIX = 3.0;

  /** Conditions are searched this far before values are. */
  public static final double CHEAP_CONDITION_FIX = 1.8;

  /** Where the later stages of the search at a site wait for their turn. */
  public static final double SECOND_LOOK = 1.6;

  public static final double THIRD_LOOK = 2.4;
  public static final double FAR_CLAUSES = 3.3;

  /** One wave of the search holds only work whose fixes could cost about the same. */
  public static final double WAVE_WIDTH = 0.6;

  /** Single tests, before they are put in a condition or a guard. */
  public static final double PLAIN_TEST = 0.6;

  public static final double DEAREST_TEST = 1.9;

  /** One name for another in a clause. */
  public static final double PLAIN_EXCHANGE = 1.45;

  /** Edits that the code around them suggests cost no more than these. */
  public static final double PLAIN_NEAR_EDIT = 2.0;

  public static final double PLAIN_CLAUSE = 2.5;
  public static final double PLAIN_GUARD = 3.0;

  /** Up to this cost a new clause is run even if it changes what most passing tests do. */
  public static final double CLAUSE_WORTH_A_RUN = 2.7;

  /** By this much over plain, an edit has little in common with the code around it. */
  public static final double FAR_FETCHED = 1.3;

  /** A place that costs more is one that neither the spectrum nor the stack points to. */
  public static final double LIKELY_PLACE = 0.5;

  /** Places that cost less than this are searched before all others. */
  public static final double FIRST_PLACES = 0.3;

  /** A place that costs less is among the first that a person would look at. */
  public static final double BEST_PLACE = 0.15;

  private Limits() {}
}
