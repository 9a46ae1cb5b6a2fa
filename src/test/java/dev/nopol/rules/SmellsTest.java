package dev.nopol.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import org.junit.jupiter.api.Test;

class SmellsTest {
  private static final Expr ROW = new Expr.Variable("row", Type.INT);
  private static final Expr COLUMN = new Expr.Variable("column", Type.INT);
  private static final Expr CELLS = new Expr.Variable("cells", new Type("int[]"));

  @Test
  void onlyCharactersSmellWhenTheyBecomeARange() {
    Expr letter = new Expr.Variable("letter", Type.CHAR);
    Expr mark = new Expr.Literal('?', Type.CHAR, "'?'");
    assertThat(opensARange(test(letter, Op.EQ, mark), test(letter, Op.GE, mark))).isTrue();
    assertThat(opensARange(test(letter, Op.GT, mark), test(letter, Op.GE, mark))).isFalse();
    assertThat(opensARange(test(ROW, Op.EQ, COLUMN), test(ROW, Op.GE, COLUMN))).isFalse();
  }

  @Test
  void theMissingEndOfARangeDoesNotSmell() {
    Expr letter = new Expr.Variable("letter", Type.CHAR);
    Expr first = new Expr.Literal('a', Type.CHAR, "'a'");
    Expr upTo = test(letter, Op.LE, new Expr.Literal('z', Type.CHAR, "'z'"));
    assertThat(
            opensARange(
                test(test(letter, Op.EQ, first), Op.AND, upTo),
                test(test(letter, Op.GE, first), Op.AND, upTo)))
        .isFalse();
  }

  @Test
  void aCounterMayStopShortOfALength() {
    Expr below = test(ROW, Op.LT, new Expr.Length(CELLS));
    Expr upTo = test(ROW, Op.LE, new Expr.Length(CELLS));
    assertThat(Smells.countsUpToALength(below, upTo)).isTrue();
    assertThat(Smells.countsUpToALength(upTo, below)).isFalse();
    assertThat(Smells.countsUpToALength(below, test(ROW, Op.LE, COLUMN))).isFalse();
  }

  @Test
  void anIndexKeepsSomeCheck() {
    Expr use = test(new Expr.Element(CELLS, ROW, Type.INT), Op.EQ, Expr.of(1));
    Expr onRow = test(test(ROW, Op.GT, Expr.of(0)), Op.AND, use);
    Expr onColumn = test(test(COLUMN, Op.GT, Expr.of(0)), Op.AND, use);
    assertThat(Smells.dropsACheckOnAnIndex(onRow, onColumn)).isTrue();
    assertThat(Smells.dropsACheckOnAnIndex(onColumn, onRow)).isFalse();
    assertThat(Smells.dropsACheckOnAnIndex(onRow, test(test(ROW, Op.GE, Expr.of(0)), Op.AND, use)))
        .isFalse();
  }

  private static boolean opensARange(Expr old, Expr changed) {
    return Smells.opensACodeToARange(old, changed, constant -> false);
  }

  private static Expr test(Expr left, Op op, Expr right) {
    return new Expr.Binary(op, left, right);
  }
}
