package dev.nopol.update;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.nopol.worker.assertion.Value;
import dev.nopol.worker.assertion.Value.Kind;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads the values that stand in the source as they are. */
final class Constants {
  private Constants() {}

  static Expression bare(Expression code) {
    return code instanceof EnclosedExpr brackets
        ? bare(brackets.getInner())
        : code instanceof CastExpr cast ? bare(cast.getExpression()) : code;
  }

  static boolean isString(Expression code) {
    return code.isStringLiteralExpr() || code.isTextBlockLiteralExpr();
  }

  /** A name in capitals is taken for an enum constant. Types are left empty. */
  static Optional<Value> of(Expression expression) {
    Expression code = bare(expression);
    String text = TestCode.text(code);
    if (isString(code) || code.isCharLiteralExpr()) {
      return value(isString(code) ? Kind.TEXT : Kind.CHAR, JavaStrings.value(text));
    } else if (code.isBooleanLiteralExpr() || text.matches("Boolean\\.(TRUE|FALSE)")) {
      return value(Kind.BOOLEAN, text.endsWith("true") || text.endsWith("TRUE") ? "true" : "false");
    } else if (code.isNullLiteralExpr()) {
      return Optional.of(Value.NULL);
    } else if (code.isIntegerLiteralExpr()) {
      return value(Kind.NUMBER, code.asIntegerLiteralExpr().asNumber().toString());
    } else if (code.isLongLiteralExpr()) {
      return value(Kind.NUMBER, code.asLongLiteralExpr().asNumber().toString());
    } else if (code.isDoubleLiteralExpr()) {
      return value(Kind.NUMBER, Double.toString(code.asDoubleLiteralExpr().asDouble()));
    } else if (code.isClassExpr()) {
      return value(Kind.CLASS, code.asClassExpr().getType().asString());
    } else if (code instanceof UnaryExpr minus && minus.getOperator() == UnaryExpr.Operator.MINUS) {
      return of(minus.getExpression())
          .filter(number -> number.kind == Kind.NUMBER)
          .flatMap(number -> value(Kind.NUMBER, ("-" + number.text).replace("--", "")));
    } else if (code instanceof BinaryExpr sum && sum.getOperator() == BinaryExpr.Operator.PLUS) {
      return of(sum.getLeft())
          .filter(left -> left.kind == Kind.TEXT)
          .flatMap(
              left ->
                  of(sum.getRight())
                      .filter(right -> right.kind == Kind.TEXT)
                      .map(right -> Value.text(left.text + right.text)));
    }
    return (code.isNameExpr() || code.isFieldAccessExpr())
            && Declarations.nameOf(code).matches("\\p{Lu}[\\p{Lu}\\d_]*")
        ? value(Kind.ENUM, Declarations.nameOf(code))
        : Optional.empty();
  }

  /** Whether a constant gives this value, after the conversions that Java or JUnit makes. */
  static boolean gives(Value constant, Value value) {
    if (value.kind == Kind.NUMBER) {
      Optional<BigDecimal> written =
          constant.kind == Kind.CHAR
              ? Optional.of(new BigDecimal((int) constant.text.charAt(0)))
              : number(constant.text);
      Optional<BigDecimal> seen = number(value.text);
      return written.isPresent()
          && seen.isPresent()
          && (written.get().compareTo(seen.get()) == 0
              || (value.type.matches(".*(Float|Double)")
                  && written.get().floatValue() == seen.get().floatValue())
              || (value.type.endsWith("Byte")
                  && written.get().byteValue() == seen.get().byteValue()));
    } else if (value.kind == Kind.CLASS) {
      return ("." + value.text.replace('$', '.')).endsWith("." + constant.text);
    }
    return !value.isCollection()
        && (constant.kind == Kind.NULL) == (value.kind == Kind.NULL)
        && constant.text.equals(value.text);
  }

  static Optional<BigDecimal> number(String text) {
    return text.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?")
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }

  private static Optional<Value> value(Kind kind, String text) {
    return Optional.of(Value.of(kind, "", text));
  }
}
