package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The single tests that a new clause or guard can be, each with its negation, cheapest first. */
public final class Clauses {
  private static final double HIGHEST_COST = 1.9;
  private static final double PLAIN = 0.6;
  private static final double BOUND = 0.1;

  /** What a constant costs that the method itself uses. */
  private static final double NEARBY = 0.25;

  private static final int MOST = 3000;
  private static final int MOST_NUMBERS = 36;
  private static final int MOST_SUMMED = 7;

  /** Equality first: where tests cannot tell, the narrower guard changes less. */
  private static final Map<Op, Double> OPERATORS =
      new EnumMap<>(
          Map.of(Op.EQ, 0.02, Op.NE, 0.02, Op.LT, 0.0, Op.GE, 0.01, Op.GT, 0.0, Op.LE, 0.01));

  private final Vocabulary vocabulary;
  private final Map<Expr, Double> costs = new LinkedHashMap<>();

  private Clauses(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** Takes the decision that the clauses are to join. */
  public static List<Candidate> of(Expr old, Vocabulary vocabulary) {
    Clauses clauses = new Clauses(vocabulary);
    ParallelClauses.of(old, vocabulary).forEach(twin -> clauses.add(twin.expr(), twin.cost()));
    Bounds.checks(old, vocabulary).forEach(check -> clauses.addBoth(check, BOUND));
    vocabulary.terms().forEach(clauses::addTestsOf);
    List<Map.Entry<Expr, Double>> numbers =
        vocabulary.terms().entrySet().stream()
            .filter(t -> t.getKey().type().isNumeric())
            .limit(MOST_NUMBERS)
            .toList();
    for (int i = 0; i < numbers.size(); i++) {
      clauses.compareWithConstants(numbers.get(i).getKey(), numbers.get(i).getValue());
      for (int j = i + 1; j < numbers.size(); j++) {
        clauses.compare(
            numbers.get(i).getKey(),
            numbers.get(j).getKey(),
            numbers.get(i).getValue(),
            numbers.get(j).getValue());
      }
    }
    clauses.compareSums(
        numbers.stream()
            .filter(t -> !(t.getKey() instanceof Expr.Binary))
            .limit(MOST_SUMMED)
            .toList());
    Set<String> seen = new HashSet<>();
    return clauses.costs.entrySet().stream()
        .map(
            e ->
                new Candidate(
                    e.getKey(),
                    steepened(e.getValue() - 0.25 * vocabulary.familiarity(e.getKey())),
                    Move.GUARD))
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .filter(
            clause -> !Shapes.isSilly(clause.expr()) && seen.add(Shapes.normalForm(clause.expr())))
        .limit(MOST)
        .toList();
  }

  /** There are many far-fetched clauses, so one of them fits the tests by chance all too easily. */
  private static double steepened(double cost) {
    return cost + 0.35 * Math.max(0, cost - PLAIN);
  }

  private void addTestsOf(Expr term, double cost) {
    Type type = term.type();
    if (type.isBoolean()) {
      addBoth(term, cost + (term instanceof Expr.Variable ? 0.18 : 0.25));
    }
    // A plain variable meets every size below; an index such as i + 1 does not.
    if (term.children().stream().anyMatch(Expr.Binary.class::isInstance)) {
      Bounds.checks(term, vocabulary).forEach(check -> addBoth(check, cost + BOUND));
    }
    if (type.isPrimitive() || term.equals(new Expr.Variable("this", type))) {
      return;
    }
    addBoth(new Expr.Binary(Op.EQ, term, Expr.Literal.NULL), cost + 0.2);
    BiConsumer<Expr, Double> identity =
        (other, more) -> {
          if (other.type().equals(type)
              && !other.equals(term)
              && !type.unboxed().isPrimitive()
              && !type.equals(Type.STRING)) {
            addBoth(new Expr.Binary(Op.EQ, term, other), cost + more + 0.3);
          }
        };
    vocabulary.constants().forEach(identity);
    if (term instanceof Expr.Variable) {
      vocabulary
          .terms()
          .forEach(
              (other, more) -> {
                if (other instanceof Expr.Variable) {
                  identity.accept(other, more + 0.6);
                }
              });
    }
  }

  private void compareWithConstants(Expr number, double cost) {
    boolean character = number.type().unboxed().equals(Type.CHAR);
    addComparisons(number, Expr.of(0), cost + (character ? 0.8 : 0.28), 0);
    if (!character) {
      addComparisons(number, Expr.of(1), cost + 0.55, 0.1);
      if (!Shapes.isSize(number)) {
        addComparisons(number, Expr.of(-1), cost + 0.6, 0);
      }
      addComparisons(number, Expr.of(2), cost + 0.85, 0.2);
    }
    if (number.type().isIntegral() && !character) {
      addBoth(
          new Expr.Binary(Op.EQ, new Expr.Binary(Op.REM, number, Expr.of(2)), Expr.of(0)),
          cost + 1.1);
    }
    vocabulary
        .constants()
        .forEach(
            (constant, more) -> {
              Type type = constant.type();
              if (type.isNumeric() && (number.type().isFloating() || !type.isFloating())) {
                // A reader hands out its characters as ints, and the method then names some.
                boolean readChar =
                    type.equals(Type.CHAR)
                        && number instanceof Expr.Variable
                        && number.type().equals(Type.INT)
                        && more <= NEARBY;
                double mismatch = type.equals(Type.CHAR) == character ? 0 : readChar ? 0.15 : 0.35;
                addComparisons(
                    number,
                    constant,
                    cost + more + 0.3 + mismatch - 0.3 * Names.likeness(number, constant),
                    character || readChar ? -0.15 : 0.1);
              }
            });
  }

  private void compare(Expr first, Expr second, double firstCost, double secondCost) {
    // People put the size on the right: i < list.size().
    boolean swap = Shapes.isSize(first) && !Shapes.isSize(second);
    Expr left = swap ? second : first;
    Expr right = swap ? first : second;
    double cost =
        0.45
            + secondCost
            + 0.6 * firstCost
            + (left.type().equals(right.type()) ? 0 : 0.3)
            - 0.25 * Names.likeness(left, right);
    addComparisons(left, right, cost, 0.08);
    if (Shapes.isSize(right) && left.type().isIntegral()) {
      addComparisons(left, new Expr.Binary(Op.SUB, right, Expr.of(1)), cost + 0.25, 0);
    }
  }

  private void compareSums(List<Map.Entry<Expr, Double>> numbers) {
    for (int i = 0; i < numbers.size(); i++) {
      for (int j = i + 1; j < numbers.size(); j++) {
        Expr sum = new Expr.Binary(Op.ADD, numbers.get(i).getKey(), numbers.get(j).getKey());
        for (Map.Entry<Expr, Double> bound : numbers) {
          if (!sum.children().contains(bound.getKey())) {
            double parts = numbers.get(i).getValue() + numbers.get(j).getValue() + bound.getValue();
            addComparisons(sum, bound.getKey(), 1.0 + 0.6 * parts, 0.2);
          }
        }
      }
    }
  }

  /** Equality costs {@code forEquality} more than order, as it fits a single test so easily. */
  private void addComparisons(Expr left, Expr right, double cost, double forEquality) {
    OPERATORS.forEach(
        (op, extra) -> {
          Expr.Binary test = new Expr.Binary(op, left, right);
          if (test.operandType().isNumeric()) {
            add(test, cost + extra + (op == Op.EQ || op == Op.NE ? forEquality : 0));
          }
        });
  }

  private void addBoth(Expr test, double cost) {
    add(test, cost);
    add(Logic.not(test), cost + 0.01);
  }

  private void add(Expr test, double cost) {
    if (cost <= HIGHEST_COST) {
      costs.merge(test, cost, Math::min);
    }
  }
}
