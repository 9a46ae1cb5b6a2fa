package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.Comparator;

/**
 * An expression to try at a site.
 *
 * @param rule the name of the rule that made it
 * @param features how it departs from the old code, and what it is made of
 */
public record Candidate(Expr expr, String rule, Move move, Features features) {
  public static final Comparator<Candidate> CHEAPEST_FIRST =
      Comparator.comparing(Candidate::features);

  public double cost() {
    return features.cost();
  }

  public Candidate and(Features more) {
    return new Candidate(expr, rule, move, features.and(more));
  }

  /** The same edit, in a larger expression. */
  public Candidate within(Expr whole) {
    return new Candidate(whole, rule, move, features);
  }

  /** The rule's name in {@code result.json}. */
  public String generator() {
    return Names.dashed(rule);
  }

  /** Whether it mends a slip of the pen: an operator, or a number that is off by one. */
  public boolean mendsASlip() {
    return move == Move.OPERATOR
        || features.has(Feature.DROPPED_ONE)
        || (move == Move.CONSTANT
            && (features.has(Feature.NEIGHBOURING_NUMBER)
                || features.has(Feature.SIBLING_CONSTANT)));
  }
}
