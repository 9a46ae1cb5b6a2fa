package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.DROPPED_ONE;
import static dev.nopol.scoring.Feature.DROPPED_OPERAND;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;

/** A step of arithmetic goes. */
public final class DroppedOperand extends EditRule {
  public DroppedOperand() {
    super(Move.ARITHMETIC, "int i, int n", "i < n - 1", "i < n");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair
        && !pair.type().isBoolean()
        && !(pair.left() instanceof Expr.Literal)) {
      out.add(pair.left(), Literals.is(pair.right(), 1) ? DROPPED_ONE : DROPPED_OPERAND);
    }
  }
}
