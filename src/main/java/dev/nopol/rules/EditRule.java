package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import org.jspecify.annotations.Nullable;

/** A rule that puts something else in the place of one node of an expression. */
public abstract class EditRule extends Rule {
  /**
   * A node to edit.
   *
   * @param parent null for the whole expression
   * @param index the node's position among its parent's operands
   */
  public record Spot(
      Expr node, @Nullable Expr parent, int index, Expr whole, Vocabulary vocabulary) {}

  /** Takes what a rule proposes. */
  public interface Offers {
    void add(Expr replacement, Features features);

    default void add(Expr replacement, Feature feature) {
      add(replacement, Features.of(feature));
    }
  }

  protected EditRule(Move move, String variables, String before, String after) {
    super(move, new Example(variables, before, after));
  }

  public abstract void offer(Spot spot, Offers out);
}
