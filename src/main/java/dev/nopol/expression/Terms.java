package dev.nopol.expression;

import java.util.stream.Stream;

/** Splits expressions into the parts that only the running program can evaluate. */
public final class Terms {
  private Terms() {}

  /** The columns that a table needs for {@link Evaluator} to judge the expression. */
  public static Stream<Expr> of(Expr expr) {
    if (expr instanceof Expr.Literal) {
      return Stream.empty();
    }
    return isComputed(expr) ? expr.children().stream().flatMap(Terms::of) : Stream.of(expr);
  }

  private static boolean isComputed(Expr expr) {
    if (expr instanceof Expr.Binary pair) {
      return !pair.operandType().equals(Type.OBJECT) || pair.children().contains(Expr.Literal.NULL);
    }
    return expr instanceof Expr.Unary
        || (expr instanceof Expr.Cast cast
            && cast.type().isPrimitive()
            && cast.operand().type().unboxed().isPrimitive());
  }

  /** The name of a variable, a field or a call's method; empty for anything else. */
  public static String nameOf(Expr term) {
    return term instanceof Expr.Call call
        ? call.member().name()
        : term instanceof Expr.Field field
            ? field.member().name()
            : term instanceof Expr.Variable variable ? variable.name() : "";
  }
}
