package dev.nopol.smt;

import static dev.nopol.expression.Code.parse;
import static dev.nopol.expression.Code.parseAll;
import static dev.nopol.expression.Code.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.expression.Code;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Variable;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Problem;
import dev.nopol.expression.RandomCode;
import dev.nopol.expression.Table;
import dev.nopol.expression.Type;
import dev.nopol.expression.Values.Reference;
import dev.nopol.expression.Values.Special;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SmtSynthesizerTest {

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void everySolverFindsAGuardASumAndAConstant(String solver) {
    Table lists =
        Code.table(
            "l.isEmpty(), l",
            row(Special.THROWN, null),
            row(true, new Reference(1, "[]")),
            row(false, new Reference(1, "[1]")));

    assertThat(best(solver, new Problem(lists, List.of(false, false, true), lists.terms())))
        .isEqualTo("l != null && !l.isEmpty()");
    assertThat(best(solver, problem("a + b <= c", "a, d, e, b, f, g, h, i, c, j, 0, 1, -1")))
        .isEqualTo("a + b <= c");
    assertThat(best(solver, problem("x < 2.5", "a, x, 0"))).isEqualTo("x < 2.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      !q;                     p, q, a
      pos >= n;               pos, a, n, 0, 1
      n <= pos;               n, a, pos, 0, 1
      p && a < b;             p, q, a, b, 0
      a > 0 && b != c;        a, b, c, 0, 1
      (p || q) && r;          p, q, r, a
      a >= 18;                a, b, 0, 1
      a > 10;                 b, a, 0, 1
      ch >= 'a';              ch, a
      a % 2 == 0;             a, b, 0, 1
      a % 7 == 3;             a, b, 0, 1
      a * b > c;              a, b, c, 0, 1
      a > 5 && a < 15;        a, 0
      a < z;                  a, b, c, d, e, f, g, h, i, j, k, n, o, s, t, u, v, w, z
      """)
  void findsTheConditionBehindTheRows(String condition, String inputs) {
    assertThat(best(null, problem(condition, inputs))).isEqualTo(condition);
  }

  @Test
  void followsJavaWhereMathematicsDiffers() {
    Table withNaN =
        Code.table("x, y", row(1.0, 2.0), row(2.0, 2.0), row(3.0, 2.0), row(Double.NaN, 2.0));
    Problem sums = problem("a + b < c", "a, b, c");
    List<List<Object>> rows = new ArrayList<>(sums.table().rows());
    rows.add(List.of(Integer.MAX_VALUE, 1, 0));

    assertThat(best(null, labelled("!(x < y)", withNaN, withNaN.terms()))).isEqualTo("!(x < y)");
    assertThat(
            best(null, labelled("a + b < c", new Table(sums.table().terms(), rows), sums.inputs())))
        .isEqualTo("a + b < c");
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void answersSatisfyEveryRowUnderJavasSemantics(String name) {
    try (Solver solver = Solvers.named(name)) {
      for (int seed = 0; seed < 12; seed++) {
        RandomCode random = new RandomCode(seed);
        Table table = random.table(25);
        Expr target =
            random.pick(
                parseAll(
                    "a < big, ch >= b, !(f <= x), p && x != a, a + b > ch,"
                        + " a - big <= b, boxed != null && boxed > a, tiny > 2, q || f < 0.5"));
        List<Expr> inputs = new ArrayList<>(table.terms());
        inputs.addAll(parseAll("0, 0.5"));
        Problem problem = labelled(Printer.print(target), table, inputs);
        Evaluator evaluator = new Evaluator(table);

        Synthesis synthesis = new SmtSynthesizer(solver).synthesize(problem, 3, Solvers.ample());

        assertThat(synthesis.conditions())
            .as("seed %d: %s", seed, Printer.print(target))
            .isNotEmpty()
            .allSatisfy(
                found ->
                    assertThat(evaluator.column(found)).isEqualTo(problem.expected().toArray()));
      }
    }
  }

  @Test
  void theSameProblemGetsTheSameAnswers() {
    Table table = Code.table("a, b, c", row(1, 2, 3), row(5, 0, 4), row(2, 2, 9));
    Problem problem = new Problem(table, List.of(true, false, true), parseAll("a, b, c, 0, 1"));
    try (Solver solver = Solver.find(null)) {
      SmtSynthesizer synthesizer = new SmtSynthesizer(solver);
      Synthesis first = synthesizer.synthesize(problem, 3, Solvers.ample());

      assertThat(first.conditions()).hasSize(3).doesNotHaveDuplicates();
      assertThat(synthesizer.synthesize(problem, 3, Solvers.ample())).isEqualTo(first);
    }
  }

  @Test
  void reportsContradictoryRows() {
    Table table = Code.table("a", row(1), row(2), row(1));
    try (Solver solver = Solver.find(null)) {
      assertThat(
              new SmtSynthesizer(solver)
                  .synthesize(
                      new Problem(table, List.of(true, true, false), table.terms()),
                      1,
                      Solvers.ample()))
          .isEqualTo(new Synthesis(List.of(), false, List.of(List.of(0, 2))));
    }
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void stopsAtTheDeadline(String name) {
    Problem shape = problem("a < b", "a, b, c, d, e, f, g, h, i, j, k, n, 0, 1");
    Random coin = new Random(1);
    List<Boolean> noise = shape.expected().stream().map(outcome -> coin.nextBoolean()).toList();
    try (Solver solver = Solvers.named(name)) {
      assertThat(
              new SmtSynthesizer(solver)
                  .synthesize(
                      new Problem(shape.table(), noise, shape.inputs()),
                      1,
                      Deadline.after(Duration.ofMillis(400))))
          .isEqualTo(new Synthesis(List.of(), true, List.of()));
    }
  }

  private static String best(String name, Problem problem) {
    try (Solver solver = Solvers.named(name)) {
      List<Expr> found =
          new SmtSynthesizer(solver).synthesize(problem, 1, Solvers.ample()).conditions();
      return found.isEmpty() ? "nothing" : Printer.print(found.get(0));
    }
  }

  /** 300 random rows of small values, with the outcomes that the condition has in them. */
  private static Problem problem(String condition, String inputs) {
    List<Expr> terms = parseAll(inputs).stream().filter(Variable.class::isInstance).toList();
    Random random = new Random(7);
    List<List<Object>> rows =
        Stream.generate(() -> terms.stream().map(term -> cell(term.type(), random)).toList())
            .limit(300)
            .toList();
    return labelled(condition, new Table(terms, rows), parseAll(inputs));
  }

  private static Problem labelled(String condition, Table table, List<Expr> inputs) {
    Object[] outcomes = new Evaluator(table).column(typed(parse(condition), table));
    return new Problem(table, Arrays.stream(outcomes).map(Boolean.class::cast).toList(), inputs);
  }

  /** Gives each variable the type that it has in the table. */
  private static Expr typed(Expr expr, Table table) {
    return table.terms().stream()
        .filter(term -> Printer.print(term).equals(Printer.print(expr)))
        .findFirst()
        .orElseGet(
            () -> expr.withChildren(expr.children().stream().map(c -> typed(c, table)).toList()));
  }

  private static Object cell(Type type, Random random) {
    return switch (type.name()) {
      case "boolean" -> random.nextBoolean();
      case "char" -> (char) ('0' + random.nextInt(75));
      case "double" -> random.nextInt(-20, 60) / 4.0;
      default -> random.nextInt(-5, 25);
    };
  }
}
