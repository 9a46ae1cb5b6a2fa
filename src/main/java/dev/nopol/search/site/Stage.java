package dev.nopol.search.site;

import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;

/**
 * How deep the search goes at a site. Each stage waits in the queue until the cheapest fix that it
 * could find is as cheap as what other sites offer, so the costly ones are mostly never reached.
 */
public enum Stage {
  /** Forcing outcomes; at a condition with an angelic value, near edits follow at once. */
  FORCE(dev.nopol.scoring.Scorer.cost(Feature.MOVED_BOUNDARY)),
  /** Near edits at a condition where forcing found nothing: one may decide just the sequence. */
  SECOND_LOOK(Limits.SECOND_LOOK),
  /** New clauses and guards of the plainer kind. */
  CLAUSES(
      dev.nopol.scoring.Scorer.cost(Feature.ADDED_CLAUSE)
          + dev.nopol.scoring.Scorer.cost(Feature.NULL_CHECK)),
  /** Plain clauses at a condition where forcing took the test further, but not to its end. */
  THIRD_LOOK(Limits.THIRD_LOOK),
  /** All other clauses and guards. */
  FAR_CLAUSES(Limits.FAR_CLAUSES),
  /** All there is at a value: its near edits, and constants solved for the value that is needed. */
  VALUES(dev.nopol.scoring.Scorer.cost(Feature.NEIGHBOURING_NUMBER));

  /** The least that a fix of this stage costs at a condition. */
  public final double floor;

  Stage(double floor) {
    this.floor = floor;
  }
}
