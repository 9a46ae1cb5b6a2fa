package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.List;

/** A rule that makes single tests, of which new clauses and guards consist. */
public abstract class ClauseRule extends Rule {
  /** Takes what a rule proposes. */
  public interface Tests {
    void add(Expr test, Features features);

    default void addWithNegation(Expr test, Features features) {
      add(test, features);
      add(Shapes.opposite(test), features.and(Feature.NEGATED_TEST));
    }

    /** All six comparisons; equality counts with {@code ofEquality} on top. */
    default void addComparisons(Expr left, Expr right, Features features, Features ofEquality) {
      for (Op op : List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE)) {
        Expr.Binary test = new Expr.Binary(op, left, right);
        if (test.operandType().isNumeric()) {
          add(
              test,
              op == Op.EQ || op == Op.NE
                  ? features.and(Feature.EQUALITY_TEST).and(ofEquality)
                  : features.andIf(op == Op.LE || op == Op.GE, Feature.NEGATED_TEST));
        }
      }
    }
  }

  /** In the example, {@code after} is a test that could join the condition {@code before}. */
  protected ClauseRule(String variables, String before, String after) {
    super(Move.GUARD, new Example(variables, before, after));
  }

  /** {@code old} is the decision that the tests are to join. */
  public abstract void offer(Expr old, Vocabulary vocabulary, Tests out);
}
