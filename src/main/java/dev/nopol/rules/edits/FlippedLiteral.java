package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.FLIPPED_FLAG;
import static dev.nopol.scoring.Feature.FLIPPED_RESULT;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;

/** True for false, or the reverse. */
public final class FlippedLiteral extends EditRule {
  public FlippedLiteral() {
    super(Move.CONSTANT, "boolean p", "p == true", "p == false");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Literal literal && literal.value() instanceof Boolean value) {
      // A lone literal is a result that someone chose, seldom a slip.
      out.add(
          value ? Expr.Literal.FALSE : Expr.Literal.TRUE,
          spot.parent() == null ? FLIPPED_RESULT : FLIPPED_FLAG);
    }
  }
}
