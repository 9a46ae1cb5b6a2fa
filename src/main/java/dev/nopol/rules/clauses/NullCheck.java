package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.NULL_CHECK;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;

/** A reference is null. */
public final class NullCheck extends ClauseRule {
  public NullCheck() {
    super("String s", "s.isEmpty()", "s == null");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary
        .terms()
        .forEach(
            (term, features) -> {
              if (Shapes.mayBeNull(term)) {
                out.addWithNegation(
                    new Expr.Binary(Op.EQ, term, Expr.Literal.NULL), features.and(NULL_CHECK));
              }
            });
  }
}
