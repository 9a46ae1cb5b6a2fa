package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.patch.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * A boolean expression as it stands in the source.
 *
 * @param spans where the nodes of {@code expr} are written, by identity; some have no entry
 * @param opaques the parts that only the program can evaluate, by index
 * @param assignments those opaque parts that write a variable, and so must stay
 */
public record Condition(
    Expr expr, Map<Expr, Span> spans, List<Expr.Opaque> opaques, List<Expr.Opaque> assignments) {

  /** Whether a new condition can take this one's place without repeating or reordering effects. */
  public boolean admits(Expr candidate) {
    List<Expr> effects = candidate.nodes().filter(Expr::hasEffects).toList();
    List<Integer> order = effects.stream().filter(opaques::contains).map(opaques::indexOf).toList();
    return effects.containsAll(assignments)
        && new HashSet<>(effects).size() == effects.size()
        && order.equals(order.stream().sorted().toList());
  }
}
