package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.PARALLEL_BY_A_DEAR_EDIT;
import static dev.nopol.scoring.Feature.PARALLEL_CLAUSE;

import dev.nopol.expression.Expr;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.NearEdits;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import java.util.Set;
import java.util.stream.Collectors;

/** A clause of the old condition with one name exchanged, as the members of a list are. */
public final class ParallelClause extends ClauseRule {
  public ParallelClause() {
    super("int x, int y", "x < 0", "y < 0");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    for (Expr clause : Shapes.clauses(old)) {
      if (!clause.children().isEmpty() && clause.nodes().noneMatch(Expr::hasEffects)) {
        NearEdits.of(clause, vocabulary).stream()
            .filter(edit -> edit.move() == Move.VARIABLE || edit.move() == Move.CONSTANT)
            .filter(edit -> isExchangeOfNames(clause, edit.expr()))
            .forEach(
                edit ->
                    out.addWithNegation(
                        edit.expr(),
                        Features.of(PARALLEL_CLAUSE)
                            .and(
                                PARALLEL_BY_A_DEAR_EDIT,
                                Math.max(0, edit.cost() - Limits.PLAIN_EXCHANGE))));
      }
    }
  }

  /** A bound moved by one, or operands that trade places, make no second member of a list. */
  private static boolean isExchangeOfNames(Expr clause, Expr twin) {
    Set<Expr> known = clause.nodes().collect(Collectors.toSet());
    return twin.nodes()
        .anyMatch(
            node ->
                !known.contains(node)
                    && (node instanceof Expr.Literal literal
                        ? Literals.isNamed(literal) || ValueLists.isText(literal)
                        : node instanceof Expr.Variable || node instanceof Expr.Field));
  }
}
