package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.DROPPED_CALL;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;

/** A call that turns a value into another of its type goes. */
public final class DroppedCall extends EditRule {
  public DroppedCall() {
    super(Move.CALL, "String s", "s.trim().isEmpty()", "s.isEmpty()");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Call call
        && call.children().size() == 1
        && call.children().get(0).type().equals(call.type())) {
      out.add(call.children().get(0), DROPPED_CALL);
    }
  }
}
