package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.FLAG_TEST;
import static dev.nopol.scoring.Feature.PREDICATE_TEST;

import dev.nopol.expression.Expr;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Vocabulary;

/** A flag or a predicate holds. */
public final class BooleanTerm extends ClauseRule {
  public BooleanTerm() {
    super("int n, java.util.List<String> seen", "n > 0", "seen.isEmpty()");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary
        .terms()
        .forEach(
            (term, features) -> {
              if (term.type().isBoolean()) {
                out.addWithNegation(
                    term, features.and(term instanceof Expr.Variable ? FLAG_TEST : PREDICATE_TEST));
              }
            });
  }
}
