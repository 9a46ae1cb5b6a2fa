package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.scoring.Features;

/** One kind of edit. {@link Rules} lists them all, and its test holds each to its example. */
public abstract class Rule {
  /**
   * Java that shows the rule at work.
   *
   * @param variables parameters that the two expressions may use
   */
  public record Example(String variables, String before, String after) {}

  private final Move move;
  private final Example example;

  protected Rule(Move move, Example example) {
    this.move = move;
    this.example = example;
  }

  public final String name() {
    return getClass().getSimpleName();
  }

  public final Example example() {
    return example;
  }

  final Candidate candidate(Expr expr, Features features) {
    return new Candidate(expr, name(), move, features);
  }
}
