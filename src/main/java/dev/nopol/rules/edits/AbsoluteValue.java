package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.ABSOLUTE_VALUE;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import java.util.List;

/** A number that is compared or handed on loses its sign. */
public final class AbsoluteValue extends EditRule {
  public AbsoluteValue() {
    super(Move.CALL, "double error, double limit", "error > limit", "Math.abs(error) > limit");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    boolean used =
        spot.parent() == null
            || (spot.parent() instanceof Expr.Binary pair && pair.op().isComparison());
    if (used && spot.node().type().isNumeric() && !(spot.node() instanceof Expr.Literal)) {
      spot.vocabulary().staticCalls("abs", List.of(spot.node())).stream()
          .limit(1)
          .forEach(absolute -> out.add(absolute, ABSOLUTE_VALUE));
    }
  }
}
