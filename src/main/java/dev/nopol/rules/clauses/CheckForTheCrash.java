package dev.nopol.rules.clauses;

import dev.nopol.expression.Expr;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;

/** The operation that a failing test died of is safe. */
public final class CheckForTheCrash extends ClauseRule {
  public CheckForTheCrash() {
    super("int total, int count", "total / count > 1", "count != 0");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary.hazards().stream()
        .flatMap(hazard -> hazard.checks(vocabulary).stream())
        .forEach(check -> out.addWithNegation(check, Features.of(Feature.CHECK_FOR_THE_CRASH)));
  }
}
