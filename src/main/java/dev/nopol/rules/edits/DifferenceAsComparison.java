package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.DIFFERENCE_AS_COMPARISON;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;

/** The sign of a difference is asked directly, which cannot overflow. */
public final class DifferenceAsComparison extends EditRule {
  public DifferenceAsComparison() {
    super(Move.ARITHMETIC, "int a, int b", "a - b < 0", "a < b");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary test
        && test.op().isComparison()
        && Literals.is(test.right(), 0)
        && test.left() instanceof Expr.Binary difference
        && difference.op() == Op.SUB) {
      out.add(Shapes.withOp(difference, test.op()), DIFFERENCE_AS_COMPARISON);
    }
  }
}
