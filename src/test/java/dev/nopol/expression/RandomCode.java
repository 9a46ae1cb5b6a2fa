package dev.nopol.expression;

import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Expr.Variable;
import dev.nopol.expression.Values.Special;
import dev.nopol.worker.probe.Operators;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Random well-typed expressions over one variable of each primitive type, and rows for them. */
public final class RandomCode {
  public static final List<Expr> VARIABLES =
      List.of(
          new Variable("p", Type.BOOLEAN),
          new Variable("q", Type.BOOLEAN),
          new Variable("a", Type.INT),
          new Variable("b", Type.INT),
          new Variable("big", Type.LONG),
          new Variable("ch", Type.CHAR),
          new Variable("tiny", Type.BYTE),
          new Variable("f", Type.FLOAT),
          new Variable("x", Type.DOUBLE),
          new Variable("boxed", new Type("java.lang.Integer")));

  private static final List<Object> NUMBERS =
      List.of(
          0,
          1,
          -1,
          2,
          3,
          -7,
          33,
          97,
          0.1,
          -0.0,
          2.5,
          16_777_217,
          Integer.MAX_VALUE,
          Integer.MIN_VALUE,
          Long.MAX_VALUE,
          Long.MIN_VALUE,
          Double.NaN,
          Double.POSITIVE_INFINITY);
  private static final List<Op> COMPARISONS = List.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE);
  private static final List<Op> ARITHMETIC = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.REM);
  private static final List<Op> BITS =
      List.of(Op.BIT_AND, Op.BIT_OR, Op.XOR, Op.SHL, Op.SHR, Op.USHR);

  private final Random random;

  public RandomCode(long seed) {
    random = new Random(seed);
  }

  public Table table(int rows) {
    return new Table(
        VARIABLES,
        Stream.generate(() -> VARIABLES.stream().map(v -> cell(v.type())).toList())
            .limit(rows)
            .toList());
  }

  public Expr condition(int depth) {
    return switch (random.nextInt(depth <= 0 ? 3 : 8)) {
      case 0 -> pick(List.of(VARIABLES.get(0), VARIABLES.get(1), Code.parse("boxed == null")));
      case 1, 2 -> comparison(depth);
      case 3 -> new Unary(Op.NOT, condition(depth - 1));
      case 4 ->
          new Binary(
              pick(List.of(Op.EQ, Op.NE, Op.XOR, Op.BIT_AND, Op.BIT_OR)),
              condition(depth - 1),
              random.nextBoolean()
                  ? condition(depth - 1)
                  : pick(List.of(Literal.TRUE, Literal.FALSE)));
      default ->
          new Binary(pick(List.of(Op.AND, Op.OR)), condition(depth - 1), condition(depth - 1));
    };
  }

  public Expr number(int depth) {
    return switch (random.nextInt(depth <= 0 ? 3 : 9)) {
      case 0, 1 -> pick(VARIABLES.subList(2, VARIABLES.size()));
      case 2 -> pick(Code.parseAll("0, 1, -1, 2, 40, 3L, 0.5, 'a'"));
      case 3 -> {
        Expr operand = number(depth - 1);
        boolean flip = operand.type().isIntegral() && random.nextBoolean();
        yield new Unary(flip ? Op.COMPLEMENT : Op.NEGATE, operand);
      }
      case 4 -> {
        Type type =
            pick(List.of(Type.BYTE, Type.SHORT, Type.CHAR, Type.INT, Type.LONG, Type.FLOAT));
        Expr operand = number(depth - 1);
        yield operand.type().isPrimitive() ? new Expr.Cast(operand, type, type.name()) : operand;
      }
      default -> {
        Expr left = number(depth - 1);
        Expr right = number(depth - 1);
        boolean bits =
            left.type().isIntegral() && right.type().isIntegral() && random.nextBoolean();
        yield new Binary(pick(bits ? BITS : ARITHMETIC), left, right);
      }
    };
  }

  public <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private Expr comparison(int depth) {
    Binary comparison = new Binary(pick(COMPARISONS), number(depth - 1), number(depth - 1));
    return comparison.operandType().isNumeric() ? comparison : comparison(depth);
  }

  private Object cell(Type type) {
    if (type.isBoolean()) {
      return random.nextBoolean();
    }
    return !type.isPrimitive() && random.nextInt(4) == 0
        ? Special.NULL
        : Operators.convert(type.unboxed().descriptorLetter(), pick(NUMBERS));
  }
}
