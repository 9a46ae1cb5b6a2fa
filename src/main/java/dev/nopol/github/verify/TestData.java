package dev.nopol.github.verify;

import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.UnaryExpr;

/** Tells values that are written out in a test from code that works something out. */
final class TestData {
  private static final String CONSTANT = "([\\w$]+\\.)*(\\p{Lu}[\\p{Lu}\\d_]*|NaN)";
  private static final String FACTORY =
      "of(\\p{Lu}\\w*)?|valueOf|parse|asList|listOf|setOf|singleton\\w*|empty\\w*|entry|tuple"
          + "|new\\w*(List|Set)";

  private TestData() {}

  /** A literal, a class or a constant; strings may be joined. */
  static boolean isLiteral(Expression value) {
    if (value instanceof BinaryExpr sum) {
      return sum.getOperator() == BinaryExpr.Operator.PLUS
          && isLiteral(sum.getLeft())
          && isLiteral(sum.getRight());
    }
    if (value instanceof UnaryExpr signed) {
      return signed.getOperator() == UnaryExpr.Operator.MINUS && isLiteral(signed.getExpression());
    }
    return value instanceof CastExpr cast
        ? isLiteral(cast.getExpression())
        : value.isLiteralExpr()
            || value.isClassExpr()
            || ((value.isNameExpr() || value.isFieldAccessExpr())
                && value.toString().matches(CONSTANT));
  }

  /** A literal, or an array, constructor or factory that takes only data. */
  static boolean isData(Expression value) {
    if (value instanceof ArrayCreationExpr array) {
      return array.getInitializer().filter(TestData::isData).isPresent();
    }
    if (value instanceof ArrayInitializerExpr array) {
      return array.getValues().stream().allMatch(TestData::isData);
    }
    if (value instanceof ObjectCreationExpr created) {
      return created.getScope().isEmpty()
          && created.getAnonymousClassBody().isEmpty()
          && created.getArguments().stream().allMatch(TestData::isData);
    }
    return value instanceof MethodCallExpr call
        ? call.getNameAsString().matches(FACTORY)
            && call.getScope().stream().allMatch(s -> s.toString().matches("[\\w.]*\\b\\p{Lu}\\w*"))
            && call.getArguments().stream().allMatch(TestData::isData)
        : isLiteral(value);
  }

  /** Null, or an empty collection or {@code Optional}. */
  static boolean isNothing(Expression value) {
    return value.isNullLiteralExpr()
        || (isData(value)
            && value instanceof MethodCallExpr call
            && call.getNameAsString().startsWith("empty"));
  }
}
