package dev.nopol.search;

import dev.nopol.base.Budget;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.List;

/** The fixes of one round that have passed their trial, cheapest first. */
final class Shortlist {
  private final List<Fix> fixes = new ArrayList<>();

  void add(Fix fix) {
    fixes.add(fix);
    fixes.sort(Fix.CHEAPEST_FIRST);
  }

  void remove(Fix refuted) {
    fixes.removeIf(refuted::isSameAs);
  }

  /** Adds features to a fix, if it is on the list. */
  void rescore(Fix fix, Features more) {
    fixes.replaceAll(each -> each.isSameAs(fix) ? each.and(more) : each);
    fixes.sort(Fix.CHEAPEST_FIRST);
  }

  /** The best fix and its rivals. */
  List<Fix> best() {
    return fixes.stream()
        .takeWhile(fix -> fix.cost() <= fixes.get(0).cost() + Limits.RIVAL_MARGIN)
        .toList();
  }

  /** What a further fix must cost less than to get among those. */
  double bound() {
    if (fixes.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double rival = fixes.get(0).cost() + Limits.RIVAL_MARGIN;
    return fixes.size() < Budget.SHORTLISTED_FIXES
        ? rival
        : Math.min(rival, fixes.get(Budget.SHORTLISTED_FIXES - 1).cost());
  }

  /** Whether a fix would come first. */
  boolean wouldLead(double cost) {
    return fixes.isEmpty() || cost < fixes.get(0).cost();
  }
}
