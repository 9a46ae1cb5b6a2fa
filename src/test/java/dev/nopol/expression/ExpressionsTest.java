package dev.nopol.expression;

import static dev.nopol.expression.Code.parse;
import static dev.nopol.expression.Code.row;
import static dev.nopol.expression.Values.Special.THROWN;
import static dev.nopol.expression.Values.Special.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr.Variable;
import dev.nopol.expression.Values.Reference;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (p && q) || (a < b);   p && q || a < b
      p && (q || r);         p && (q || r)
      p && (q && r);         p && q && r
      (a - b) - (c - d);     a - b - (c - d)
      (a & 1) == 0;          (a & 1) == 0
      a << 1 > b + 1;        (a << 1) > b + 1
      a & b | c + 1;         (a & b) | (c + 1)
      a < b == p;            (a < b) == p
      !(l.isEmpty());        !l.isEmpty()
      -(-a);                 -(-a)
      """)
  void printsTheBracketsThatPeopleWrite(String code, String printed) {
    assertThat(Printer.print(parse(code))).isEqualTo(printed);
  }

  @Test
  void printsReceiversAndKeepsAGivenSpelling() {
    Expr.Member size = new Expr.Member(Type.OBJECT, "", "size", List.of());
    Expr sum = parse("a + b");

    assertThat(Stream.of(new Variable("", Type.OBJECT), new Variable("this", Type.OBJECT), null))
        .map(target -> Printer.print(new Expr.Field(target, size, Type.INT)))
        .containsExactly("size", "this.size", "size");
    assertThat(Printer.print(parse("(a + b) * 2"), node -> node.equals(sum) ? "a+b" : null))
        .isEqualTo("(a+b) * 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      a < b;                        a >= b
      x < y;                        !(x < y)
      x == y;                       x != y
      !p;                           p
      l == null || l.isEmpty();     l != null && !l.isEmpty()
      x < 1 && y < 1;               !(x < 1 && y < 1)
      """)
  void negatesAsAPersonWould(String code, String negation) {
    assertThat(Printer.print(Logic.not(parse(code)))).isEqualTo(negation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      0 < a;                 a > 0
      null != l;             l != null
      p == true && true;     p
      p == false;            !p
      a + 0 < b - -1;        a < b + 1
      1 + a < b * 1;         a + 1 < b
      !(a < b);              a >= b
      """)
  void tidies(String code, String tidy) {
    assertThat(Printer.print(Logic.tidy(parse(code)))).isEqualTo(tidy);
  }

  @Test
  void anUnknownOrThrowingTermCountsOnlyWhereItIsReached() {
    Reference list = new Reference(1, "list");
    Evaluator evaluator =
        new Evaluator(
            Code.table(
                "l, m, l.isEmpty()",
                row(null, null, THROWN),
                row(list, list, false),
                row(list, new Reference(2, "list"), UNKNOWN)));

    assertThat(evaluator.column(parse("l != null && !l.isEmpty()")))
        .containsExactly(false, true, UNKNOWN);
    assertThat(evaluator.column(parse("!l.isEmpty() && l != null")))
        .containsExactly(THROWN, true, UNKNOWN);
    assertThat(evaluator.column(parse("l == m"))).containsExactly(true, true, false);
    assertThat(evaluator.column(parse("l.size() > 0"))).containsOnly(UNKNOWN);
  }
}
