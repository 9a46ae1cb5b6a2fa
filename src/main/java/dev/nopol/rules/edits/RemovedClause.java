package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.REMOVED_CLAUSE;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;

/** One side of a connective goes. */
public final class RemovedClause extends EditRule {
  public RemovedClause() {
    super(Move.REMOVED_CLAUSE, "boolean p, boolean q", "p && q", "q");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair && pair.op().isLogical()) {
      pair.children().forEach(kept -> out.add(kept, REMOVED_CLAUSE));
    }
  }
}
