package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.OTHER_CASE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import java.util.List;
import java.util.Locale;

/** A letter or a text changes its case. */
public final class OtherCase extends EditRule {
  public OtherCase() {
    super(Move.CONSTANT, "char c", "c == 'x'", "c == 'X'");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Literal literal)) {
      return;
    }
    if (literal.value() instanceof String text && literal.text().equals('"' + text + '"')) {
      for (String other : List.of(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
        out.add(new Expr.Literal(other, Type.STRING, '"' + other + '"'), OTHER_CASE);
      }
    } else if (literal.value() instanceof Character c && Character.isLetter(c)) {
      out.add(
          Literals.character(
              Character.isUpperCase(c) ? Character.toLowerCase(c) : Character.toUpperCase(c)),
          OTHER_CASE);
    }
  }
}
