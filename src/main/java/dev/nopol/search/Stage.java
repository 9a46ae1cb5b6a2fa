package dev.nopol.search;

/**
 * How deep the search goes at a site. Each stage waits in the queue until the cheapest fix that it
 * could find is as cheap as what other sites offer, so the costly ones are mostly never reached.
 */
enum Stage {
  /** Forcing outcomes; at a condition with an angelic value, near edits follow at once. */
  FORCE(1.0),
  /** Near edits at a condition where forcing found nothing: one may decide just the sequence. */
  SECOND_LOOK(1.6),
  /** New clauses and guards of the plainer kind. */
  CLAUSES(1.95),
  /** Plain clauses at a condition where forcing took the test further, but not to its end. */
  THIRD_LOOK(2.4),
  /** All other clauses and guards. */
  FAR_CLAUSES(3.3);

  /** The least that a fix of this stage costs at a condition. */
  final double floor;

  Stage(double floor) {
    this.floor = floor;
  }
}
