package dev.nopol.smt;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.expression.Values.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A problem's inputs by type, most relevant first, without those that repeat an earlier one.
 *
 * @param flags booleans; an object takes part through its comparisons with null and its like
 */
record InputPool(
    List<Input> flags, List<Input> numbers, List<Input> literals, Evaluator evaluator) {
  private static final int COMPARED_OBJECTS = 24;
  private static final List<Integer> USUAL_DIVISORS = List.of(2, 3, 4, 5, 7, 8, 10, 16, 60, 100);

  static InputPool of(List<Expr> offered, Evaluator evaluator) {
    InputPool inputs =
        new InputPool(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), evaluator);
    Set<List<Object>> seen = new HashSet<>();
    for (Expr expr : offered) {
      nullTests(expr, evaluator).forEach(test -> inputs.add(test, seen));
      inputs.add(expr, seen);
      if (expr.type().isFloating() && new Input(expr, evaluator).hasNaN()) {
        inputs.add(new Binary(Op.NE, expr, expr), seen);
      }
    }
    identityTests(offered).forEach(test -> inputs.add(test, seen));
    return inputs;
  }

  /** The first {@code width} of each kind. */
  InputPool first(int width) {
    return new InputPool(
        first(flags, width), first(numbers, width), first(literals, width), evaluator);
  }

  /** The flags, each followed by its negation. */
  List<Input> signedFlags() {
    return flags.stream()
        .flatMap(flag -> Stream.of(flag, new Input(negation(flag.expr()), evaluator)))
        .toList();
  }

  /** Products are computed here, as Java does, which keeps the solver's arithmetic linear. */
  List<Input> products() {
    List<Input> products = new ArrayList<>();
    List<Expr> factors = constantsAboveOne().toList();
    for (int index = 0; index < numbers.size(); index++) {
      Expr left = numbers.get(index).expr();
      factors.forEach(factor -> products.add(computed(Op.MUL, factor, left)));
      for (Input right : numbers.subList(index, numbers.size())) {
        products.add(computed(Op.MUL, left, right.expr()));
      }
    }
    return products;
  }

  /** Remainders and quotients of the integers by constants. */
  List<Input> quotients() {
    List<Input> quotients = new ArrayList<>();
    for (Input dividend : numbers) {
      if (dividend.expr().type().isIntegral()) {
        constantsAboveOne().forEach(k -> quotients.add(computed(Op.REM, dividend.expr(), k)));
        quotients.add(computed(Op.DIV, dividend.expr(), Expr.of(2)));
        literals.stream()
            .filter(k -> isAbove(k, 2))
            .forEach(k -> quotients.add(computed(Op.DIV, dividend.expr(), k.expr())));
      }
    }
    return quotients;
  }

  /** Groups of rows that these inputs cannot tell apart, though their outcomes differ. */
  List<List<Integer>> contradictions(List<Boolean> expected) {
    List<Input> varying = Stream.concat(flags.stream(), numbers.stream()).toList();
    Map<List<Object>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < expected.size(); row++) {
      List<Object> cells = new ArrayList<>();
      for (Input input : varying) {
        cells.add(input.cells().get(row));
      }
      alike.computeIfAbsent(cells, unseen -> new ArrayList<>()).add(row);
    }
    return alike.values().stream()
        .filter(rows -> rows.stream().map(expected::get).distinct().count() > 1)
        .toList();
  }

  private void add(Expr expr, Set<List<Object>> seen) {
    boolean isFlag = expr.type().isBoolean();
    if (!isFlag && !expr.type().isNumeric()) {
      return;
    }
    Input input = new Input(expr, evaluator);
    if (!input.cells().stream().allMatch(Special.class::isInstance)
        && seen.add(List.of(input.isLiteral(), input.cells()))) {
      (isFlag ? flags : input.isLiteral() ? literals : numbers).add(input);
    }
  }

  /** The table may hold {@code a == b} as a term where it knows nothing of {@code a != b}. */
  private Expr negation(Expr flag) {
    Expr negation = Logic.not(flag);
    boolean known = evaluator.truth(negation).equals(evaluator.truth(flag).not());
    return known ? negation : new Unary(Op.NOT, flag);
  }

  private Input computed(Op op, Expr left, Expr right) {
    return new Input(new Binary(op, left, right), evaluator);
  }

  private Stream<Expr> constantsAboveOne() {
    Set<Object> values = new HashSet<>();
    return Stream.concat(
            literals.stream(), USUAL_DIVISORS.stream().map(k -> new Input(Expr.of(k), evaluator)))
        .filter(k -> isAbove(k, 1) && values.add(k.cells().get(0)))
        .map(Input::expr);
  }

  private static boolean isAbove(Input literal, int bound) {
    return literal.cells().get(0) instanceof Integer value && value > bound;
  }

  /** Tests for each part of the expression that is null in some row, receivers first. */
  private static Stream<Expr> nullTests(Expr expr, Evaluator evaluator) {
    Stream<Expr> below = expr.children().stream().flatMap(child -> nullTests(child, evaluator));
    boolean nullable =
        !expr.type().isPrimitive()
            && !(expr instanceof Literal)
            && Arrays.asList(evaluator.column(expr)).contains(Special.NULL);
    return nullable
        ? Stream.concat(below, Stream.of(new Binary(Op.EQ, expr, Literal.NULL)))
        : below;
  }

  private static List<Expr> identityTests(List<Expr> offered) {
    List<Expr> objects =
        offered.stream()
            .filter(e -> !e.type().unboxed().isPrimitive() && !e.type().equals(Type.STRING))
            .limit(COMPARED_OBJECTS)
            .toList();
    List<Expr> tests = new ArrayList<>();
    for (int index = 0; index < objects.size(); index++) {
      Expr right = objects.get(index);
      objects.subList(0, index).stream()
          .filter(left -> left.type().equals(right.type()))
          .forEach(left -> tests.add(new Binary(Op.EQ, left, right)));
    }
    return tests;
  }

  private static List<Input> first(List<Input> inputs, int width) {
    return inputs.subList(0, Math.min(width, inputs.size()));
  }
}
