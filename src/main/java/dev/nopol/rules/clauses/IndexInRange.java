package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.INDEX_IN_RANGE;

import dev.nopol.expression.Expr;
import dev.nopol.rules.Bounds;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Features;

/** An index lies within its array, text or list. */
public final class IndexInRange extends ClauseRule {
  public IndexInRange() {
    super("String s, int i", "s.charAt(i + 1) == '>'", "i + 1 < s.length()");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    Bounds.checks(old, vocabulary)
        .forEach(check -> out.addWithNegation(check, Features.of(INDEX_IN_RANGE)));
    vocabulary
        .terms()
        .forEach(
            (term, features) -> {
              // A plain variable is compared with every size anyway; an index such as i + 1 is not.
              if (term.children().stream().anyMatch(Expr.Binary.class::isInstance)) {
                Bounds.checks(term, vocabulary)
                    .forEach(check -> out.addWithNegation(check, features.and(INDEX_IN_RANGE)));
              }
            });
  }
}
