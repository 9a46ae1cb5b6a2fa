package dev.nopol.rules;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Clauses of two tests, chosen by what the recorded rows say of each. */
public final class Compounds {

  private Compounds() {}

  /** The clauses that throw on null, each behind its null check. */
  public static List<Candidate> nullSafe(List<Candidate> clauses, Predicate<Expr> isEverNull) {
    List<Candidate> guarded = new ArrayList<>();
    for (Candidate clause : clauses) {
      clause
          .expr()
          .nodes()
          .filter(
              node ->
                  !node.children().isEmpty()
                      && !(node instanceof Expr.Binary || node instanceof Expr.InstanceOf))
          .filter(node -> !(node instanceof Expr.Call call && call.target() == null))
          .map(node -> node.children().get(0))
          .filter(receiver -> !receiver.type().isPrimitive() && isEverNull.test(receiver))
          .findFirst()
          .ifPresent(
              receiver -> {
                for (Op op : List.of(Op.OR, Op.AND)) {
                  Expr check =
                      new Expr.Binary(op == Op.OR ? Op.EQ : Op.NE, receiver, Expr.Literal.NULL);
                  guarded.add(
                      clause
                          .within(new Expr.Binary(op, check, clause.expr()))
                          .and(Features.of(Feature.NULL_CHECK_FIRST)));
                }
              });
    }
    return guarded;
  }

  /** Every two of the cheapest single tests, joined by {@code op}. */
  public static List<Candidate> pairs(Op op, Stream<Candidate> cheapestFirst) {
    List<Candidate> parts =
        cheapestFirst
            .filter(part -> !part.features().has(Feature.NULL_CHECK_FIRST))
            .limit(Budget.PAIRED_CLAUSES)
            .toList();
    List<Candidate> pairs = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = i + 1; j < parts.size(); j++) {
        Candidate first = parts.get(i);
        Candidate second = parts.get(j);
        Features joining =
            areTwins(first.expr(), second.expr())
                ? Features.of(Feature.TWIN_TESTS)
                : Features.of(Feature.UNRELATED_TESTS)
                    .and(
                        first.cost() > 0 ? first.features() : Features.NONE,
                        Feature.Share.NEARER_PART);
        pairs.add(second.within(new Expr.Binary(op, first.expr(), second.expr())).and(joining));
      }
    }
    return pairs;
  }

  /** The same test of two things, or two tests of one thing, such as the ends of a range. */
  private static boolean areTwins(Expr one, Expr other) {
    if (one instanceof Expr.Binary first && other instanceof Expr.Binary second) {
      return first.left().equals(second.left())
          || (first.op() == second.op() && first.right().equals(second.right()));
    }
    return one instanceof Expr.Call
        && other instanceof Expr.Call
        && one.children().equals(other.children());
  }
}
