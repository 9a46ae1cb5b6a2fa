package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.MINUS_ONE;
import static dev.nopol.scoring.Feature.PLUS_ONE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;

/** An integer gains {@code + 1} or {@code - 1}. */
public final class OffByOne extends EditRule {
  public OffByOne() {
    super(Move.ARITHMETIC, "int i, int n", "i == n", "i == n - 1");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    Expr number = spot.node();
    // Beside a literal, it is the literal that would change.
    boolean besideLiteral =
        (spot.parent() instanceof Expr.Binary pair
                && pair.children().stream()
                    .anyMatch(
                        part -> part instanceof Expr.Literal literal && !Literals.isNamed(literal)))
            || (number instanceof Expr.Binary step
                && step.right() instanceof Expr.Literal
                && (step.op() == Op.ADD || step.op() == Op.SUB || spot.parent() != null));
    if (number.type().isIntegral()
        && !number.type().equals(Type.CHAR)
        && !(number instanceof Expr.Literal)
        && !besideLiteral) {
      out.add(new Expr.Binary(Op.SUB, number, Expr.of(1)), MINUS_ONE);
      out.add(new Expr.Binary(Op.ADD, number, Expr.of(1)), PLUS_ONE);
    }
  }
}
