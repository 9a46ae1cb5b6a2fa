package dev.nopol.search.site;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Truth;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.Trace;
import java.util.List;

/**
 * To exchange the constant of an equality both adds a case and drops one. Where the failing tests
 * ask for only one of the two, the case to add may belong beside the old one.
 */
final class DroppedCase {
  private DroppedCase() {}

  /**
   * What that adds to an edit's cost.
   *
   * @param mended the runs of the failing tests under the edit
   * @param asANewClause what a new clause would pay for the passing tests that the edit changes
   */
  static Features of(
      Expr old, Candidate edit, List<Trace> mended, PassingRuns passing, Features asANewClause) {
    List<Expr> kept = Shapes.clauses(edit.expr());
    if (edit.move() != Move.CONSTANT
        || Shapes.clauses(old).stream()
            .noneMatch(
                clause ->
                    !kept.contains(clause)
                        && ValueLists.namesACase(clause)
                        && !keepsItsCase(clause, kept))) {
      return Features.NONE;
    }
    boolean wantsTrue =
        mended.stream().anyMatch(run -> turns(run.evaluator().truth(old), run.outcomes(), true));
    boolean wantsFalse =
        mended.stream().anyMatch(run -> turns(run.evaluator().truth(old), run.outcomes(), false));
    if (wantsTrue == wantsFalse) {
      return Features.NONE;
    }
    // Where passing tests come to the old case, the clause that keeps it is to cost less.
    return turns(passing.outcomes(), passing.evaluator().truth(edit.expr()), !wantsTrue)
        ? asANewClause.and(Feature.DROPS_A_LIVE_CASE)
        : Features.of(Feature.DROPS_A_CASE);
  }

  /** Where a constant changes within the subject, such as a mask, the case is as it was. */
  private static boolean keepsItsCase(Expr clause, List<Expr> kept) {
    return clause.children().stream()
        .filter(side -> side.children().isEmpty())
        .allMatch(side -> kept.stream().anyMatch(other -> other.children().contains(side)));
  }

  private static boolean turns(Truth before, Truth after, boolean toTrue) {
    return toTrue
        ? before.isFalse().intersects(after.isTrue())
        : before.isTrue().intersects(after.isFalse());
  }
}
