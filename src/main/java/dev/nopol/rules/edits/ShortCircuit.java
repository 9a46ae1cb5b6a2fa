package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.SHORT_CIRCUIT;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;

/** The right side is evaluated only where the left does not decide. */
public final class ShortCircuit extends EditRule {
  public ShortCircuit() {
    super(Move.OPERATOR, "String s", "s != null & s.isEmpty()", "s != null && s.isEmpty()");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair
        && pair.type().isBoolean()
        && (pair.op() == Op.BIT_AND || pair.op() == Op.BIT_OR)) {
      out.add(Shapes.withOp(pair, pair.op() == Op.BIT_AND ? Op.AND : Op.OR), SHORT_CIRCUIT);
    }
  }
}
