package dev.nopol.smt;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Table;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Values for an {@link Abstraction}'s variables, which answer most questions without a solver. */
final class TrialValues {
  private static final int ROWS = 400;
  private static final BigDecimal ORDINARY = BigDecimal.valueOf(1 << 24);

  private final List<Expr> variables;
  private final Expr facts;
  private final List<BigDecimal> ordinary;
  private final List<List<Object>> rows = new ArrayList<>();
  private final Random random = new Random(0);
  private Evaluator evaluator;

  /** Starts with small values and those around the constants of {@code subject}. */
  TrialValues(Abstraction abstraction, Expr subject) {
    facts = abstraction.facts();
    variables = List.copyOf(abstraction.variables().values());
    ordinary =
        Stream.concat(
                Stream.of(0, 1, 2, 3, -1, -2).map(BigDecimal::valueOf),
                subject.nodes().flatMap(TrialValues::around))
            .filter(value -> value.abs().compareTo(ORDINARY) < 0)
            .distinct()
            .toList();
    evaluator = new Evaluator(new Table(variables, List.of()));
    draw(ordinary);
  }

  List<Expr> variables() {
    return variables;
  }

  Expr facts() {
    return facts;
  }

  /** The rows, among those that obey the facts, in which the condition is true. */
  BitSet where(Expr condition) {
    return evaluator.truth(facts).and(evaluator.truth(condition)).isTrue();
  }

  /** Adds a row and says whether the condition is true in it. */
  boolean add(List<Object> row, Expr condition) {
    rows.add(row);
    evaluator = new Evaluator(new Table(variables, rows));
    return where(condition).get(rows.size() - 1);
  }

  /** Adds rows in which sums and products overflow. */
  void addExtremes() {
    Stream<BigDecimal> large =
        Stream.of(1L << 16, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE).map(BigDecimal::valueOf);
    draw(Stream.concat(ordinary.stream().limit(3), large).toList());
  }

  /** The row with the smallest values in which the condition is true, made smaller still. */
  Optional<List<Object>> smallest(Expr condition) {
    Optional<List<Object>> best = smallest(rows, condition);
    for (int index = 0; index < variables.size() && best.isPresent(); index++) {
      Type type = variables.get(index).type();
      List<List<Object>> trials = new ArrayList<>(List.of(best.get()));
      for (BigDecimal value : ordinary) {
        List<Object> trial = new ArrayList<>(best.get());
        trial.set(index, type.isBoolean() ? (Object) false : Numerals.boxed(value, type));
        trials.add(trial);
      }
      best = smallest(trials, condition);
    }
    return best;
  }

  boolean holdsIn(List<Object> row, Expr condition) {
    return smallest(List.of(row), condition).isPresent();
  }

  private Optional<List<Object>> smallest(List<List<Object>> candidates, Expr condition) {
    return new Evaluator(new Table(variables, candidates))
        .truth(Logic.and(facts, condition)).isTrue().stream()
            .mapToObj(candidates::get)
            .min(
                Comparator.comparingDouble(
                    row -> row.stream().mapToDouble(TrialValues::size).sum()));
  }

  private void draw(List<BigDecimal> pool) {
    for (int count = 0; count < ROWS; count++) {
      rows.add(variables.stream().map(variable -> pick(variable.type(), pool)).toList());
    }
    evaluator = new Evaluator(new Table(variables, rows));
  }

  private Object pick(Type type, List<BigDecimal> pool) {
    if (type.isBoolean()) {
      return random.nextBoolean();
    }
    if (type.isFloating() && random.nextInt(10) == 0) {
      return Operators.convert(type.descriptorLetter(), Double.NaN);
    }
    BigDecimal value = pool.get(random.nextInt(pool.size()));
    boolean halve = type.isFloating() && random.nextInt(4) == 0;
    return Numerals.boxed(halve ? value.add(new BigDecimal("0.5")) : value, type);
  }

  private static Stream<BigDecimal> around(Expr node) {
    if (node instanceof Literal literal && literal.type().isNumeric() && literal.value() != null) {
      BigDecimal value = Numerals.exact(literal.value());
      return Stream.of(value, value.subtract(BigDecimal.ONE), value.add(BigDecimal.ONE));
    }
    return Stream.empty();
  }

  private static double size(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    double number = (Double) Operators.convert('D', value);
    if (Double.isNaN(number)) {
      return ORDINARY.doubleValue();
    }
    return Math.abs(number) + (number < 0 ? 2 : 0) + (number == Math.rint(number) ? 0 : 2);
  }
}
