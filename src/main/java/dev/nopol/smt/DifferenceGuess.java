package dev.nopol.smt;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Guesses from samples a short condition, in the words of two others, for where they differ. */
final class DifferenceGuess {
  private static final int MOST_CLAUSES = 3;
  private static final List<Op> RELATIONS = List.of(Op.EQ, Op.LT, Op.GT, Op.LE, Op.GE, Op.NE);

  /** Each clause as it is shown, and over the abstraction's variables. */
  private final Map<Expr, Expr> clauses = new LinkedHashMap<>();

  private final Expr differ;
  private final Expr firstHolds;
  private final Expr firstHasAValue;

  DifferenceGuess(Abstraction abstraction, Expr first, Expr second) {
    differ = abstraction.differ(first, second);
    firstHolds = abstraction.holds(first);
    firstHasAValue = Logic.or(firstHolds, abstraction.holds(Logic.not(first)));
    Stream.of(first, second)
        .flatMap(DifferenceGuess::clausesOf)
        .forEach(clause -> clauses.computeIfAbsent(clause, abstraction::holds));
  }

  /** A condition that is true in every sample in which the two differ, and in few others. */
  Optional<Expr> guess(TrialValues samples) {
    BitSet differing = samples.where(differ);
    List<Expr> whole = cover(differing, samples);
    Expr best = conjunction(whole);
    List<Expr> splits = new ArrayList<>(List.of(firstHolds));
    splits.addAll(clauses.values());
    int bestRows = samples.where(abstracted(best)).cardinality();
    for (Expr split : splits) {
      if (bestRows == differing.cardinality()) {
        break;
      }
      BitSet inside = samples.where(Logic.and(differ, split));
      BitSet outside = (BitSet) differing.clone();
      outside.andNot(inside);
      List<Expr> one = cover(inside, samples);
      List<Expr> other = cover(outside, samples);
      Expr either = Logic.or(conjunction(one), conjunction(other));
      int rows = samples.where(abstracted(either)).cardinality();
      if (rows < bestRows && one.size() + other.size() <= MOST_CLAUSES + 1) {
        best = either;
        bestRows = rows;
      }
    }
    // "Whenever it does not throw" says nothing.
    return contains(samples.where(abstracted(best)), samples.where(firstHasAValue))
        ? Optional.empty()
        : Optional.of(best);
  }

  /** A guess over the abstraction's variables. */
  Expr abstracted(Expr guess) {
    Expr clause = clauses.get(guess);
    return clause != null
        ? clause
        : guess.withChildren(guess.children().stream().map(this::abstracted).toList());
  }

  /** A few clauses that hold in all these rows, each ruling out as many others as one can. */
  private List<Expr> cover(BitSet rows, TrialValues samples) {
    List<Expr> implied =
        clauses.keySet().stream()
            .filter(c -> contains(samples.where(abstracted(c)), rows))
            .toList();
    List<Expr> chosen = new ArrayList<>();
    while (chosen.size() < MOST_CLAUSES) {
      Expr sofar = conjunction(chosen);
      Optional<Expr> next =
          implied.stream().min(Comparator.comparingInt(c -> count(Logic.and(sofar, c), samples)));
      if (next.isEmpty() || count(Logic.and(sofar, next.get()), samples) == count(sofar, samples)) {
        break;
      }
      chosen.add(next.get());
    }
    for (Expr clause : List.copyOf(chosen)) {
      List<Expr> others = chosen.stream().filter(other -> !other.equals(clause)).toList();
      if (count(conjunction(others), samples) == count(conjunction(chosen), samples)) {
        chosen.remove(clause);
      }
    }
    return implied.stream().filter(chosen::contains).toList();
  }

  private int count(Expr guess, TrialValues samples) {
    return samples.where(abstracted(guess)).cardinality();
  }

  private static boolean contains(BitSet outer, BitSet inner) {
    return inner.stream().allMatch(outer::get);
  }

  private static Expr conjunction(List<Expr> clauses) {
    return clauses.stream().reduce(Literal.TRUE, Logic::and);
  }

  /** In the order of evaluation, so that a null check comes before the use that it guards. */
  private static Stream<Expr> clausesOf(Expr expr) {
    Stream<Expr> below = expr.children().stream().flatMap(DifferenceGuess::clausesOf);
    Stream<Expr> own = Stream.empty();
    if (expr instanceof Binary binary
        && binary.op().isComparison()
        && binary.operandType().isNumeric()) {
      own =
          RELATIONS.stream()
              .<Expr>map(op -> new Binary(op, binary.left(), binary.right()))
              .flatMap(DifferenceGuess::bothWays)
              .sorted(Comparator.comparing(clause -> clause instanceof Unary));
    } else if (expr.type().isBoolean() && !isConnective(expr)) {
      own = bothWays(expr);
    }
    Stream<Expr> nullness =
        Abstraction.mayBeNull(expr)
            ? bothWays(new Binary(Op.EQ, expr, Literal.NULL))
            : Stream.empty();
    return Stream.of(below, nullness, own).flatMap(Function.identity());
  }

  private static boolean isConnective(Expr expr) {
    return expr instanceof Unary
        || expr instanceof Literal
        || (expr instanceof Binary b && b.op().isLogical());
  }

  private static Stream<Expr> bothWays(Expr clause) {
    return Stream.of(clause, Logic.not(clause));
  }
}
