package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.EQUALITY_BY_VALUE;
import static dev.nopol.scoring.Feature.LATER_CHOICE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.List;

/**
 * Objects are compared by what they hold, and floating-point numbers with their NaN and signed
 * zero.
 */
public final class EqualityByValue extends EditRule {
  public EqualityByValue() {
    super(Move.CALL, "String a, String b", "a == b", "a.equals(b)");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Binary pair && (pair.op() == Op.EQ || pair.op() == Op.NE))) {
      return;
    }
    List<Expr> tests = new ArrayList<>();
    if (pair.operandType().equals(Type.OBJECT) && !pair.children().contains(Expr.Literal.NULL)) {
      spot.vocabulary().call(pair.left(), "equals", List.of(pair.right())).ifPresent(tests::add);
      tests.addAll(spot.vocabulary().staticCalls("equals", pair.children()));
    } else if (pair.operandType().isFloating()) {
      spot.vocabulary()
          .staticCalls("compare", pair.children())
          .forEach(order -> tests.add(new Expr.Binary(Op.EQ, order, Expr.of(0))));
    }
    for (int i = 0; i < tests.size(); i++) {
      out.add(
          pair.op() == Op.EQ ? tests.get(i) : Logic.not(tests.get(i)),
          Features.of(EQUALITY_BY_VALUE).and(LATER_CHOICE, i));
    }
  }
}
