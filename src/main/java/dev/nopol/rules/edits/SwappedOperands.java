package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.SWAPPED_OPERANDS;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import java.util.List;

/** Two operands whose order matters trade places. */
public final class SwappedOperands extends EditRule {
  public SwappedOperands() {
    super(Move.VARIABLE, "int a, int b", "a - b > 2", "b - a > 2");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair
        && (pair.op().isLogical() || pair.op() == Op.SUB || pair.op() == Op.DIV)) {
      out.add(pair.withChildren(List.of(pair.right(), pair.left())), SWAPPED_OPERANDS);
    }
  }
}
