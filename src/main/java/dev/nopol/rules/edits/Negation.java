package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.ADDED_NEGATION;
import static dev.nopol.scoring.Feature.DROPPED_NEGATION;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;

/** A negation or a sign goes, or a test gains a negation. */
public final class Negation extends EditRule {
  public Negation() {
    super(Move.OPERATOR, "String s", "s.isEmpty()", "!s.isEmpty()");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    Expr node = spot.node();
    if (node instanceof Expr.Unary unary) {
      out.add(unary.operand(), DROPPED_NEGATION);
    } else if (node.type().isBoolean()
        && !(node instanceof Expr.Literal || node instanceof Expr.Binary)
        && !(spot.parent() instanceof Expr.Unary)) {
      out.add(new Expr.Unary(Op.NOT, node), ADDED_NEGATION);
    }
  }
}
