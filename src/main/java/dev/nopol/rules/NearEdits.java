package dev.nopol.rules;

import dev.nopol.expression.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every condition that is one small edit away from the old one. */
public final class NearEdits {
  private static final int MOST = 400;

  private final OperatorEdits operators;
  private final OperandEdits operands;

  private NearEdits(Expr old, Vocabulary vocabulary) {
    this.operators = new OperatorEdits(vocabulary);
    this.operands = new OperandEdits(old, vocabulary);
  }

  /** Cheapest first. */
  public static List<Candidate> of(Expr old, Vocabulary vocabulary) {
    List<Candidate> edits = new NearEdits(old, vocabulary).within(old, null, 0);
    edits.addAll(OperatorEdits.regrouped(old));
    Set<Expr> seen = new HashSet<>(Set.of(old));
    return edits.stream()
        .filter(edit -> !Shapes.isSilly(edit.expr()))
        .map(
            edit ->
                edit.plus(
                    -discount(old, edit.expr(), vocabulary)
                        - (restoresParallel(old, edit) ? 0.5 : 0)))
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .filter(edit -> seen.add(edit.expr()))
        .limit(MOST)
        .toList();
  }

  /** For a clause that the project writes elsewhere, and for mending what made no sense. */
  private static double discount(Expr old, Expr changed, Vocabulary vocabulary) {
    List<Expr> before = Shapes.clauses(old);
    double familiarity =
        Shapes.clauses(changed).stream()
            .filter(clause -> !before.contains(clause))
            .mapToDouble(vocabulary::familiarity)
            .min()
            .orElse(0);
    return 0.2 * familiarity
        + (Shapes.isSilly(old) ? 0.4 : 0)
        + (Shapes.isRedundant(old) ? 0.3 : 0)
        - (Shapes.isRedundant(changed) ? 0.4 : 0);
  }

  /** Whether a changed index makes an element the one that a neighbouring clause reads. */
  private static boolean restoresParallel(Expr old, Candidate edit) {
    Function<Expr, List<Expr>> elements =
        expr -> expr.nodes().filter(Expr.Element.class::isInstance).toList();
    List<Expr> before = elements.apply(old);
    List<Expr> after = elements.apply(edit.expr());
    return edit.move() == Move.VARIABLE
        && after.size() == before.size()
        && before.containsAll(after)
        && !after.containsAll(before);
  }

  /** Replacements for {@code node} that differ from it in one place, at any depth. */
  private List<Candidate> within(Expr node, @Nullable Expr parent, int index) {
    List<Candidate> edits = new ArrayList<>();
    operators.offer(node, parent, edits::add);
    operands.offer(node, parent, index, edits::add);
    for (int i = 0; i < node.children().size(); i++) {
      for (Candidate inner : within(node.children().get(i), node, i)) {
        edits.add(
            new Candidate(Shapes.withChild(node, i, inner.expr()), inner.cost(), inner.move()));
      }
    }
    return edits;
  }
}
