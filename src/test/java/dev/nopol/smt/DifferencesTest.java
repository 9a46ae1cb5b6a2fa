package dev.nopol.smt;

import static dev.nopol.expression.Code.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.expression.Code;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.RandomCode;
import dev.nopol.expression.Table;
import dev.nopol.expression.Values.Special;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DifferencesTest {
  private final Differences differences = new Differences(Solver.find(null));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      pos > n;          pos >= n;                         only when `pos == n`
      a > 5;            a > 7;                            only when `a > 5 && a <= 7`
      a < 0;            a > 0;                            only when `a != 0`
      p && a < b;       p && a <= b;                      only when `p && a == b`
      l.isEmpty();      l == null || l.isEmpty();         only when `l == null`
      true;             l != null && !l.isEmpty();        only when `l == null || l.isEmpty()`
      p && q;           p || q;                           only when `p && !q || !p && q`
      i < n;            i < n - 1;                        only when `i == n - 1`, overflow aside
      array[i] > 0;     i < array.length && array[i] > 0; only when `i >= array.length`
      a + b == 100000;  false;                            only when `a + b == 100000`
      a < b;            b > a;
      p;                !p;
      l.isEmpty();      !l.isEmpty();
      """)
  void describesWhereTwoConditionsDiffer(String old, String patched, String phrase) {
    assertThat(differences.describe(parse(old), parse(patched), Solvers.ample()))
        .isEqualTo(Optional.ofNullable(phrase));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      i < n + 1;        i <= n;                true
      !l.isEmpty();     l.size() > 0;          true
      l.size() != 0;    l.size() >= 1;         true
      ch >= 0;          true;                  true
      a % 2 == 0;       a / 2 * 2 == a;        true
      l == m;           !(m != l);             true
      a % 2 == 1;       a % 2 != 0;            false
      x >= y;           !(x < y);              false
      u * v == 0;       u == 0 || v == 0;      false
      3 * a == 3000;    false;                 false
      l != null && l.isEmpty(); l.isEmpty() && l != null; false
      """)
  void knowsWhichConditionsAreEquivalent(String first, String second, boolean equivalent) {
    assertThat(differences.equivalent(parse(first), parse(second), Solvers.ample()))
        .isEqualTo(equivalent);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      a > b;            a >= b;                     {a=0, b=0}
      l.size() > 1;     !l.isEmpty();               {l.size()=1, l.isEmpty()=false}
      l.isEmpty();      l == null || l.isEmpty();   {l=null}
      x >= 0;           !(x < 0);                   {x=Double.NaN}
      u * v == 0;       u == 0 || v == 0;           {u=65536, v=65536}
      3 * a == 3000;    false;                      {a=1000}
      a < b;            b > a;
      """)
  void givesSmallValuesThatTellTwoApart(String first, String second, String values) {
    assertThat(
            differences.witness(parse(first), parse(second), Solvers.ample()).map(Object::toString))
        .isEqualTo(Optional.ofNullable(values));
  }

  @Test
  void claimsNothingWithoutTime() {
    Deadline passed = Deadline.after(Duration.ZERO);

    assertThat(differences.equivalent(parse("a < b"), parse("b > a"), passed)).isFalse();
    assertThat(differences.describe(parse("a < b"), parse("a <= b"), passed)).isEmpty();
  }

  /** What is proved of the translation, overflow included, must hold for Java's own values. */
  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void theTranslationNeverRulesOutWhatJavaDoes(String name) {
    try (Solver solver = Solvers.named(name);
        Conversation conversation = solver.open(Solvers.ample())) {
      for (int seed = 0; seed < 40; seed++) {
        RandomCode random = new RandomCode(seed);
        Expr condition = random.condition(2);
        Table table = random.table(1);
        Object outcome = new Evaluator(table).column(condition)[0];
        Abstraction abstraction = new Abstraction();
        Expr claim =
            Logic.and(pinned(table), outcome.equals(false) ? Logic.not(condition) : condition);

        if (outcome instanceof Boolean) {
          assertThat(
                  new Translation(conversation).example(abstraction.holds(claim), List.of(), true))
              .as(Printer.print(claim))
              .isPresent();
        }
      }
      assertThat(
              new Differences(solver)
                  .describe(Code.parse("pos > n"), parse("pos >= n"), Solvers.ample()))
          .contains("only when `pos == n`");
    }
  }

  /** That every variable has the value of the table's one row. */
  private static Expr pinned(Table table) {
    Expr pinned = Literal.TRUE;
    for (int index = 0; index < table.terms().size(); index++) {
      Expr term = table.terms().get(index);
      Object cell = table.rows().get(0).get(index);
      Expr value =
          cell == Special.NULL
              ? Literal.NULL
              : new Literal(cell, term.type().unboxed(), cell.toString());
      pinned =
          Logic.and(
              pinned,
              Numerals.isNaN(cell)
                  ? new Binary(Op.NE, term, term)
                  : new Binary(Op.EQ, term, value));
    }
    return pinned;
  }
}
