package dev.nopol.expression;

import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.worker.probe.Operators;
import java.util.List;

/** Builds and rewrites conditions as a person would, keeping their value. */
public final class Logic {
  private Logic() {}

  /** The negation, without a leading {@code !} where there is a shorter way to say it. */
  public static Expr not(Expr expr) {
    if (expr.equals(Literal.TRUE) || expr.equals(Literal.FALSE)) {
      return expr.equals(Literal.TRUE) ? Literal.FALSE : Literal.TRUE;
    }
    if (expr instanceof Unary unary) {
      return unary.operand();
    }
    Expr plain = new Unary(Op.NOT, expr);
    if (!(expr instanceof Binary binary)) {
      return plain;
    }
    Op op = binary.op();
    if (op.isLogical()) {
      Expr spread = join(op == Op.AND ? Op.OR : Op.AND, not(binary.left()), not(binary.right()));
      return Printer.print(spread).length() <= Printer.print(plain).length() ? spread : plain;
    }
    // With NaN, a < b and a >= b are both false.
    boolean flips =
        op == Op.EQ || op == Op.NE || (op.isComparison() && !binary.operandType().isFloating());
    return flips ? new Binary(op.opposite(), binary.left(), binary.right()) : plain;
  }

  /** {@code left && right}, associated to the left and without {@code true} or {@code false}. */
  public static Expr and(Expr left, Expr right) {
    return join(Op.AND, left, right);
  }

  /** {@code left || right}, associated to the left and without {@code true} or {@code false}. */
  public static Expr or(Expr left, Expr right) {
    return join(Op.OR, left, right);
  }

  /** The operands of a chain of {@code op} in order; any other expression is a chain of one. */
  public static List<Expr> operands(Op op, Expr expr) {
    return expr instanceof Binary binary && binary.op() == op
        ? binary.children().stream().flatMap(side -> operands(op, side).stream()).toList()
        : List.of(expr);
  }

  /** A comparison or a commutative operation, with its operands in the other order. */
  public static Binary mirrored(Binary binary) {
    return new Binary(
        binary.op().mirrored(), /* left= */ binary.right(), /* right= */ binary.left());
  }

  /** The expression with constants on the right and without operations that do nothing. */
  public static Expr tidy(Expr expr) {
    if (!(expr instanceof Binary || expr instanceof Unary || expr instanceof Expr.Cast)) {
      // A call or an element must stay the term that the table knows.
      return expr;
    }
    Expr node = expr.withChildren(expr.children().stream().map(Logic::tidy).toList());
    if (node instanceof Binary binary && expr instanceof Binary original) {
      // Two boxes left alone on both sides of == would be compared by identity.
      return binary.operandType().equals(original.operandType()) ? tidyBinary(binary) : expr;
    }
    if (node instanceof Unary unary) {
      return unary.op() == Op.NOT ? not(unary.operand()) : node;
    }
    return node.type().isPrimitive() ? node : expr;
  }

  private static Expr join(Op op, Expr left, Expr right) {
    Literal neutral = op == Op.AND ? Literal.TRUE : Literal.FALSE;
    Expr decisive = not(neutral);
    Expr chain = left;
    for (Expr next : operands(op, right)) {
      if (chain.equals(neutral) || (next.equals(decisive) && !hasEffects(chain))) {
        chain = next;
      } else if (!next.equals(neutral) && !chain.equals(decisive)) {
        chain = new Binary(op, chain, next);
      }
    }
    return chain;
  }

  private static boolean hasEffects(Expr expr) {
    return expr.nodes().anyMatch(Expr::hasEffects);
  }

  private static Expr tidyBinary(Binary binary) {
    Op op = binary.op();
    Expr left = binary.left();
    Expr right = binary.right();
    if (op.isLogical()) {
      return join(op, left, right);
    }
    if (left instanceof Literal && !(right instanceof Literal)) {
      if (op.isComparison() || op == Op.ADD) {
        return tidyBinary(mirrored(binary));
      }
      if (op == Op.MUL && (spells(left, "1") || spells(left, "-1"))) {
        return tidyBinary(mirrored(binary));
      }
      if (op == Op.SUB && spells(left, "0") && binary.type().isIntegral()) {
        return new Unary(Op.NEGATE, right);
      }
    }
    if ((op == Op.EQ || op == Op.NE) && (spells(right, "true") || spells(right, "false"))) {
      return (op == Op.EQ) == spells(right, "true") ? left : not(left);
    }
    if (op == Op.ADD || op == Op.SUB) {
      return tidySum(binary);
    }
    if ((op == Op.MUL || op == Op.DIV) && (spells(right, "1") || spells(right, "-1"))) {
      return spells(right, "1") ? left : new Unary(Op.NEGATE, left);
    }
    return binary;
  }

  private static Expr tidySum(Binary sum) {
    if (spells(sum.right(), "0") && sum.type().isIntegral()) {
      return sum.left();
    }
    // The smallest int and long have no positive counterpart, and the sign of zero matters.
    if (sum.right() instanceof Literal literal
        && literal.text().matches("-[0-9][0-9.]*[LfFdD]?")
        && literal.value() instanceof Number value
        && value.doubleValue() < 0
        && value.doubleValue() > Integer.MIN_VALUE) {
      Object positive = Operators.unary("-", literal.type().descriptorLetter(), value);
      return new Binary(
          sum.op() == Op.ADD ? Op.SUB : Op.ADD,
          sum.left(),
          new Literal(positive, literal.type(), literal.text().substring(1)));
    }
    return sum;
  }

  /** Goes by the text, so that a named constant is never simplified away. */
  private static boolean spells(Expr expr, String text) {
    return expr instanceof Literal literal
        && literal.text().equals(text)
        && (literal.type().equals(Type.INT) || literal.type().equals(Type.BOOLEAN));
  }
}
