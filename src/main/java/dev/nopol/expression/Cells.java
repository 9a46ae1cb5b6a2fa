package dev.nopol.expression;

import dev.nopol.expression.Values.Reference;
import dev.nopol.expression.Values.Special;
import dev.nopol.worker.probe.Operators;

/** Java's operators on single cells, which may be null, thrown or unknown. */
final class Cells {
  private Cells() {}

  /** The cell as a primitive operand: a boxed primitive, THROWN or UNKNOWN. */
  static Object unboxed(Object cell) {
    if (cell == Special.NULL || cell == Special.THROWN) {
      return Special.THROWN;
    }
    boolean primitive =
        cell instanceof Number || cell instanceof Boolean || cell instanceof Character;
    return primitive ? cell : Special.UNKNOWN;
  }

  static Object unary(Op op, char type, Object operand) {
    Object value = unboxed(operand);
    return value instanceof Special ? value : Operators.unary(op.symbol(), type, value);
  }

  static Object cast(char type, Object operand) {
    Object value = unboxed(operand);
    return value instanceof Special ? value : Operators.convert(type, value);
  }

  static Object binary(Op op, char type, Object left, Object right) {
    if (type == 'L') {
      Object same = same(left, right);
      return op == Op.EQ ? same : unary(Op.NOT, 'Z', same);
    }
    Object a = unboxed(left);
    Object b = unboxed(right);
    if (a instanceof Special || b instanceof Special) {
      return a instanceof Special ? a : b;
    }
    try {
      return Operators.binary(op.symbol(), type, a, b);
    } catch (ArithmeticException divisionByZero) {
      return Special.THROWN;
    }
  }

  private static Object same(Object left, Object right) {
    if (left == Special.THROWN || left == Special.UNKNOWN) {
      return left;
    }
    if (right == Special.THROWN || right == Special.UNKNOWN) {
      return right;
    }
    if (left instanceof Reference a && right instanceof Reference b) {
      return a.identity() == b.identity();
    }
    if (!left.equals(right)) {
      return false;
    }
    // Equal strings or boxes may or may not be one object.
    return left == Special.NULL ? true : Special.UNKNOWN;
  }

  /** {@code target.equals(argument)}, where that can be told from recorded strings. */
  static Object textEquals(Object target, Object argument) {
    // A long string is recorded in part, so only a difference is certain.
    boolean known =
        target instanceof String text
            && (argument == Special.NULL
                || (argument instanceof String
                    && !(text.equals(argument) && text.endsWith("..."))));
    return known ? target.equals(argument) : Special.UNKNOWN;
  }
}
