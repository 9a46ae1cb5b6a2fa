package dev.nopol.search;

import dev.nopol.expression.Printer;
import dev.nopol.generators.SiteEdits;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.trace.Observation;

/**
 * A site that the failing test reaches.
 *
 * @param features what speaks for and against blaming it
 * @param unforced the failing test's run with the site only watched
 * @param stateful whether the site runs differently once static state has been built up
 */
record Place(SiteEdits edits, Features features, Observation unforced, boolean stateful) {
  Site site() {
    return edits.site();
  }

  double cost() {
    return features.cost();
  }

  @Override
  public String toString() {
    return !site().isCondition()
        ? site().toString()
        : site() + " " + Printer.print(site().original());
  }
}
