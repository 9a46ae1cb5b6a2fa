package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.CLEANED_TEXT;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import java.util.List;

/** A text is trimmed, or put in one case, before it is used. */
public final class CleanedText extends EditRule {
  public CleanedText() {
    super(Move.CALL, "String s", "s.isEmpty()", "s.trim().isEmpty()");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    Expr text = spot.node();
    boolean used =
        spot.parent() == null || (spot.parent() instanceof Expr.Call && spot.index() == 0);
    if (used && text.type().equals(Type.STRING) && !(text instanceof Expr.Literal)) {
      for (String cleaning : List.of("trim", "toLowerCase", "toUpperCase")) {
        spot.vocabulary()
            .call(text, cleaning, List.of())
            .ifPresent(cleaned -> out.add(cleaned, CLEANED_TEXT));
      }
    }
  }
}
