package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.OF_TWO_VARIABLES;
import static dev.nopol.scoring.Feature.SAME_OBJECT;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.function.BiConsumer;

/** A reference is a constant, or the object that another variable holds. */
public final class SameObject extends ClauseRule {
  public SameObject() {
    super("int n, Thread.State state", "n > 0", "state == Thread.State.NEW");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary
        .terms()
        .forEach(
            (term, features) -> {
              Type type = term.type();
              if (!Shapes.mayBeNull(term)
                  || type.unboxed().isPrimitive()
                  || type.equals(Type.STRING)) {
                return;
              }
              BiConsumer<Expr, Features> compare =
                  (other, more) -> {
                    if (other.type().equals(type) && !other.equals(term)) {
                      out.addWithNegation(
                          new Expr.Binary(Op.EQ, term, other), features.and(more).and(SAME_OBJECT));
                    }
                  };
              vocabulary.constants().forEach(compare);
              if (term instanceof Expr.Variable) {
                vocabulary
                    .terms()
                    .forEach(
                        (other, more) -> {
                          if (other instanceof Expr.Variable) {
                            compare.accept(
                                other,
                                more.andIf(
                                    !(isHandedIn(features) && isHandedIn(more)), OF_TWO_VARIABLES));
                          }
                        });
              }
            });
  }

  /** A caller may pass one object twice, which a method seldom does to itself. */
  private static boolean isHandedIn(Features variable) {
    return variable.has(Feature.PARAMETER);
  }
}
