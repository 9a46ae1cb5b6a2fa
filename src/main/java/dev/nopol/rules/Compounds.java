package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.worker.probe.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Clauses of two tests, chosen by what the recorded rows say of each. */
public final class Compounds {
  private static final int MOST_PER_KIND = 45;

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
                      new Candidate(
                          new Expr.Binary(op, check, clause.expr()),
                          clause.cost() + 0.2,
                          clause.move()));
                }
              });
    }
    return guarded;
  }

  /** Every two of the cheapest clauses, joined by {@code op}. */
  public static List<Candidate> pairs(Op op, Stream<Candidate> cheapestFirst) {
    List<Candidate> parts = cheapestFirst.limit(MOST_PER_KIND).toList();
    List<Candidate> pairs = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = i + 1; j < parts.size(); j++) {
        Candidate first = parts.get(i);
        Candidate second = parts.get(j);
        double cost =
            second.cost()
                + (areTwins(first.expr(), second.expr())
                    ? 0.25
                    : 0.5 + 0.6 * Math.max(0, first.cost()));
        pairs.add(
            new Candidate(new Expr.Binary(op, first.expr(), second.expr()), cost, first.move()));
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

  /** Comparisons with a literal, with the literal moved to values that the other side had. */
  public static List<Candidate> observedBounds(Expr old, Function<Expr, List<Object>> valuesOf) {
    List<Candidate> moved = new ArrayList<>();
    for (Expr clause : Shapes.clauses(old)) {
      if (clause instanceof Expr.Binary test
          && test.operandType().isNumeric()
          && test.right() instanceof Expr.Literal bound) {
        for (Object value : valuesOf.apply(test.left())) {
          double seen =
              value instanceof Number || value instanceof Character
                  ? (Double) Operators.convert('D', value)
                  : Double.NaN;
          for (int step = -1; step <= 1 && Math.abs(seen) < 1L << 53; step++) {
            if (step == 0 || test.operandType().isIntegral()) {
              Expr changed = Shapes.withChild(test, 1, Literals.like(bound, seen + step));
              double cost =
                  (Literals.isNamed(bound) ? 2.9 : 2.2)
                      - ((seen + step) % 10 == 0 ? 0.1 : 0)
                      + 0.02 * Math.abs(step);
              moved.add(new Candidate(old.replace(test, changed), cost, Move.CONSTANT));
            }
          }
        }
      }
    }
    return moved;
  }
}
