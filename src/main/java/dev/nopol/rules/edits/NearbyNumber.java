package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.NEIGHBOURING_NUMBER;
import static dev.nopol.scoring.Feature.NUMBER_TWO_AWAY;
import static dev.nopol.scoring.Feature.ONE_OR_OPPOSITE_NUMBER;
import static dev.nopol.scoring.Feature.TO_ZERO;
import static dev.nopol.scoring.Feature.UNNAMES_CONSTANT;
import static dev.nopol.scoring.Feature.ZERO_FOR_NUMBER;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A number moves a little, or becomes zero, one or its opposite. */
public final class NearbyNumber extends EditRule {
  public NearbyNumber() {
    super(Move.CONSTANT, "int n", "n > 8", "n > 7");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Literal literal
        && literal.type().isNumeric()
        && Literals.isExact(Literals.valueOf(literal)))) {
      return;
    }
    if (literal.type().equals(Type.CHAR) && !isBound(spot)) {
      // The character next to a comma is no more like it than any other.
      return;
    }
    double value = Literals.valueOf(literal);
    Map<Double, Feature> others = new LinkedHashMap<>();
    others.put(value - 1, NEIGHBOURING_NUMBER);
    others.put(value + 1, NEIGHBOURING_NUMBER);
    others.putIfAbsent(0.0, ZERO_FOR_NUMBER);
    others.putIfAbsent(1.0, ONE_OR_OPPOSITE_NUMBER);
    others.putIfAbsent(0 - value, ONE_OR_OPPOSITE_NUMBER);
    others.putIfAbsent(value - 2, NUMBER_TWO_AWAY);
    others.putIfAbsent(value + 2, NUMBER_TWO_AWAY);
    others.forEach(
        (other, feature) ->
            out.add(
                Literals.like(literal, other),
                Features.of(feature)
                    .andIf(Literals.isNamed(literal), UNNAMES_CONSTANT)
                    .andIf(other == 0, TO_ZERO)));
  }

  private static boolean isBound(Spot spot) {
    return spot.parent() instanceof Expr.Binary test
        && Set.of(Op.LT, Op.LE, Op.GT, Op.GE).contains(test.op());
  }
}
