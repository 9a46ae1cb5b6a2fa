package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.WIDER_LITERAL;
import static dev.nopol.scoring.Feature.WIDER_TYPE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import java.util.Set;

/** Arithmetic on ints is done in a type that neither overflows nor truncates. */
public final class WiderType extends EditRule {
  private static final Set<Op> LOSSY = Set.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.SHL);

  public WiderType() {
    super(Move.ARITHMETIC, "int a, int b, long limit", "a * b > limit", "(long) a * b > limit");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Binary step
        && step.type().equals(Type.INT)
        && LOSSY.contains(step.op()))) {
      return;
    }
    Type wide = step.op() == Op.DIV ? Type.DOUBLE : Type.LONG;
    // A shift has the type of its left side alone.
    for (int side = 0; side < (step.op().isShift() ? 1 : 2); side++) {
      if (step.children().get(side) instanceof Expr.Literal literal
          && literal.value() instanceof Integer value
          && literal.text().matches("\\d+")) {
        Expr.Literal wider =
            wide.equals(Type.LONG)
                ? new Expr.Literal((long) value, wide, literal.text() + "L")
                : new Expr.Literal((double) value, wide, literal.text() + ".0");
        out.add(Shapes.withChild(step, side, wider), WIDER_LITERAL);
        return;
      }
    }
    out.add(Shapes.withChild(step, 0, new Expr.Cast(step.left(), wide, wide.name())), WIDER_TYPE);
  }
}
