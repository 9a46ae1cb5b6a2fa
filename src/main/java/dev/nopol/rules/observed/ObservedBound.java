package dev.nopol.rules.observed;

import static dev.nopol.scoring.Feature.BESIDE_THE_OBSERVED;
import static dev.nopol.scoring.Feature.OBSERVED_BOUND;
import static dev.nopol.scoring.Feature.ROUND_NUMBER;
import static dev.nopol.scoring.Feature.UNNAMES_CONSTANT;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.ObservedRule;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.function.Function;

/** A bound moves to a value that the other side was seen to have, or next to it. */
public final class ObservedBound extends ObservedRule {
  public ObservedBound() {
    super(Move.CONSTANT, "int n", "n > 40", "n > 7");
  }

  @Override
  public void offer(Expr old, Function<Expr, List<Object>> valuesOf, EditRule.Offers out) {
    for (Expr clause : Shapes.clauses(old)) {
      if (clause instanceof Expr.Binary test
          && test.operandType().isNumeric()
          && test.right() instanceof Expr.Literal bound) {
        for (Object value : valuesOf.apply(test.left())) {
          double seen = Literals.numberIn(value);
          for (int step = -1; step <= 1 && Literals.isExact(seen); step++) {
            if (step == 0 || test.operandType().isIntegral()) {
              out.add(
                  old.replace(test, Shapes.withChild(test, 1, Literals.like(bound, seen + step))),
                  Features.of(OBSERVED_BOUND)
                      .andIf(Literals.isNamed(bound), UNNAMES_CONSTANT)
                      .andIf(Literals.isRound(seen + step), ROUND_NUMBER)
                      .andIf(step != 0, BESIDE_THE_OBSERVED));
            }
          }
        }
      }
    }
  }
}
