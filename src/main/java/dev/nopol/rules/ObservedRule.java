package dev.nopol.rules;

import dev.nopol.expression.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A rule that takes its constants from the values that a site saw in the failing tests. */
public abstract class ObservedRule extends Rule {
  /** The example holds if the site saw the value 7 in every term. */
  protected ObservedRule(Move move, String variables, String before, String after) {
    super(move, new Example(variables, before, after));
  }

  /** Offers whole decisions, or with {@link Move#GUARD} tests that could join the old one. */
  public abstract void offer(Expr old, Function<Expr, List<Object>> valuesOf, EditRule.Offers out);

  public final List<Candidate> candidates(Expr old, Function<Expr, List<Object>> valuesOf) {
    List<Candidate> found = new ArrayList<>();
    offer(old, valuesOf, (expr, features) -> found.add(candidate(expr, features)));
    return found;
  }
}
