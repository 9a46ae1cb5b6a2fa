package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.OTHER_METHOD;
import static dev.nopol.scoring.Feature.SIMILAR_METHOD_NAME;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.scoring.Features;

/** The same operands go to another method of the same shape. */
public final class OtherMethod extends EditRule {
  public OtherMethod() {
    super(Move.CALL, "String s", "s.indexOf('/') > 2", "s.lastIndexOf('/') > 2");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Call call) {
      for (Expr.Call other : spot.vocabulary().otherCalls(call)) {
        out.add(
            other,
            Features.of(OTHER_METHOD)
                .and(
                    SIMILAR_METHOD_NAME,
                    Names.likeness(call.member().name(), other.member().name())));
      }
    }
  }
}
