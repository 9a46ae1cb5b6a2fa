package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.OTHER_CONNECTIVE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;

/** And for or, or the reverse. */
public final class OtherConnective extends EditRule {
  public OtherConnective() {
    super(Move.OPERATOR, "boolean p, boolean q", "p && q", "p || q");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair && pair.op().isLogical()) {
      out.add(Shapes.withOp(pair, pair.op() == Op.AND ? Op.OR : Op.AND), OTHER_CONNECTIVE);
    }
  }
}
