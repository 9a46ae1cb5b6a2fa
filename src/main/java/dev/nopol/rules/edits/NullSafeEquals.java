package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.NULL_SAFE_EQUALS;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;

/** An equality that crashes on null no longer does. */
public final class NullSafeEquals extends EditRule {
  public NullSafeEquals() {
    super(Move.CALL, "String a, String b", "a.equals(b)", "java.util.Objects.equals(a, b)");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Call call
        && call.target() != null
        && call.member().name().equals("equals")
        && call.arguments().size() == 1) {
      spot.vocabulary().staticCalls("equals", call.children()).stream()
          .limit(1)
          .forEach(nullSafe -> out.add(nullSafe, NULL_SAFE_EQUALS));
    }
  }
}
