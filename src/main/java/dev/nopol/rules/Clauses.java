package dev.nopol.rules;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The single tests that a new clause or guard can be, each with its negation. */
public final class Clauses {
  private Clauses() {}

  /** Cheapest first; {@code old} is the decision that they are to join. */
  public static List<Candidate> of(Expr old, Vocabulary vocabulary) {
    Map<Expr, Candidate> found = new LinkedHashMap<>();
    for (ClauseRule rule : Rules.CLAUSES) {
      rule.offer(
          old,
          vocabulary,
          (test, features) -> {
            if (features.cost() <= Limits.DEAREST_TEST) {
              found.merge(
                  test,
                  rule.candidate(test, features),
                  (known, other) -> other.cost() < known.cost() ? other : known);
            }
          });
    }
    Set<String> seen = new HashSet<>();
    return found.values().stream()
        .map(
            clause ->
                clause.and(
                    Features.NONE.and(
                        Feature.FAMILIAR_CLAUSE, vocabulary.familiarity(clause.expr()))))
        .map(Clauses::steepened)
        .sorted(Candidate.CHEAPEST_FIRST)
        .filter(
            clause -> !Shapes.isSilly(clause.expr()) && seen.add(Shapes.normalForm(clause.expr())))
        .limit(Budget.CLAUSES)
        .toList();
  }

  /** There are many far-fetched clauses, so one of them fits the tests by chance all too easily. */
  private static Candidate steepened(Candidate clause) {
    return clause.and(
        Features.NONE.and(
            Feature.FAR_FETCHED_CLAUSE, Math.max(0, clause.cost() - Limits.PLAIN_TEST)));
  }
}
