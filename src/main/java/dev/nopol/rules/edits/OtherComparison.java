package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.MIRRORED_TEST;
import static dev.nopol.scoring.Feature.MOVED_BOUNDARY;
import static dev.nopol.scoring.Feature.OTHER_COMPARISON;
import static dev.nopol.scoring.Feature.REVERSED_TEST;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import java.util.List;

/** A comparison gets another operator. */
public final class OtherComparison extends EditRule {
  private static final List<Op> COMPARISONS = List.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE);

  public OtherComparison() {
    super(Move.OPERATOR, "int pos, int n", "pos > n", "pos >= n");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Binary pair && pair.op().isComparison())) {
      return;
    }
    Op op = pair.op();
    for (Op changed : pair.operandType().isNumeric() ? COMPARISONS : List.of(op.opposite())) {
      out.add(
          Shapes.withOp(pair, changed),
          changed == op.opposite()
              ? REVERSED_TEST
              : changed == op.opposite().mirrored()
                  ? MOVED_BOUNDARY
                  : changed == op.mirrored() ? MIRRORED_TEST : OTHER_COMPARISON);
    }
  }
}
