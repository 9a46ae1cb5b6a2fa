package dev.nopol.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Table;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ShapesTest {
  private static final Expr X = new Expr.Variable("x", Type.INT);
  private static final Expr SIZE = new Expr.Length(new Expr.Variable("items", new Type("int[]")));
  private static final List<Op> COMPARISONS = List.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE);

  @Test
  void conditionsWithOneNormalFormAgreeOnEveryRow() {
    List<List<Object>> rows = new ArrayList<>();
    for (int x = -4; x <= 4; x++) {
      for (int size = 0; size <= 4; size++) {
        rows.add(List.of(x, size));
      }
    }
    Evaluator evaluator = new Evaluator(new Table(List.of(X, SIZE), rows));
    Random random = new Random(3);
    Map<String, Set<Expr>> byForm = new HashMap<>();
    for (int i = 0; i < 5000; i++) {
      Expr condition = condition(random, 2);
      byForm.computeIfAbsent(Shapes.normalForm(condition), form -> new HashSet<>()).add(condition);
    }

    assertThat(byForm.values()).filteredOn(alike -> alike.size() > 1).hasSizeGreaterThan(50);
    byForm.forEach(
        (form, alike) ->
            assertThat(alike.stream().map(evaluator::truth).distinct()).as(form).hasSize(1));
  }

  @Test
  void arithmeticThatDoesNothingIsRedundant() {
    assertThat(Shapes.isRedundant(new Expr.Binary(Op.SUB, X, Expr.of(0)))).isTrue();
    assertThat(Shapes.isRedundant(new Expr.Binary(Op.MUL, X, Expr.of(1)))).isTrue();
    assertThat(Shapes.isRedundant(new Expr.Binary(Op.ADD, Expr.of(0), X))).isTrue();
    assertThat(Shapes.isRedundant(new Expr.Binary(Op.SUB, Expr.of(0), X))).isFalse();
    assertThat(Shapes.isRedundant(new Expr.Binary(Op.SUB, X, Expr.of(1)))).isFalse();
    assertThat(
            Shapes.isRedundant(new Expr.Binary(Op.SUB, X, new Expr.Literal(0, Type.INT, "FIRST"))))
        .isFalse();
  }

  @Test
  void aClauseBesideItsOppositeIsSilly() {
    Expr valid = new Expr.Variable("valid", Type.BOOLEAN);
    Expr small = new Expr.Binary(Op.LT, X, Expr.of(3));
    Expr large = new Expr.Binary(Op.GE, X, Expr.of(3));
    assertThat(Shapes.isSilly(Logic.or(Logic.and(Logic.not(valid), valid), small))).isTrue();
    assertThat(Shapes.isSilly(Logic.or(Logic.or(small, valid), large))).isTrue();
    assertThat(Shapes.isSilly(Logic.or(Logic.and(small, valid), large))).isFalse();
  }

  @Test
  void noSizeIsNegative() {
    Expr size = new Expr.Length(new Expr.Variable("all", new Type("int[]")));
    assertThat(Shapes.isSilly(new Expr.Binary(Op.LT, size, Expr.of(0)))).isTrue();
    assertThat(Shapes.isSilly(new Expr.Binary(Op.NE, size, Expr.of(-1)))).isTrue();
    assertThat(Shapes.isSilly(new Expr.Binary(Op.LE, size, Expr.of(0)))).isFalse();
    assertThat(Shapes.isSilly(new Expr.Binary(Op.LT, X, Expr.of(0)))).isFalse();
  }

  @Test
  void onlyEqualsMayBeMirrored() {
    Expr one = new Expr.Variable("one", Type.STRING);
    Expr other = new Expr.Variable("other", Type.STRING);
    assertThat(Shapes.mirrorsAnEquals(call(one, "equals", other), call(other, "equals", one)))
        .isTrue();
    assertThat(Shapes.mirrorsAnEquals(call(one, "contains", other), call(other, "contains", one)))
        .isFalse();
  }

  private static Expr call(Expr target, String name, Expr argument) {
    return new Expr.Call(
        target,
        new Expr.Member(Type.STRING, "", name, List.of(Type.OBJECT)),
        List.of(argument),
        Type.BOOLEAN);
  }

  private static Expr condition(Random random, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(5);
    return switch (kind) {
      case 2 -> new Expr.Unary(Op.NOT, condition(random, depth - 1));
      case 3, 4 ->
          new Expr.Binary(
              kind == 3 ? Op.AND : Op.OR,
              condition(random, depth - 1),
              condition(random, depth - 1));
      default ->
          new Expr.Binary(COMPARISONS.get(random.nextInt(6)), operand(random), operand(random));
    };
  }

  private static Expr operand(Random random) {
    return List.of(X, SIZE, Expr.of(random.nextInt(4) - 1)).get(random.nextInt(3));
  }
}
