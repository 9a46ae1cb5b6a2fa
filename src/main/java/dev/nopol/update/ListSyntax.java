package dev.nopol.update;

import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import java.util.List;
import java.util.Optional;

/** The ways in which tests write out an array, a collection or a row. */
final class ListSyntax {
  private static final String FACTORY =
      "of|asList|arguments|ofEntries|entry|(new\\w*|singleton)(List|Set|Map)|singleton"
          + "|(array|list|set|map)(Of)?|\\$";

  private ListSyntax() {}

  static Optional<List<Expression>> elementsOf(Expression code) {
    if (code instanceof ArrayCreationExpr array) {
      return array.getInitializer().map(ArrayInitializerExpr::getValues);
    } else if (code instanceof ArrayInitializerExpr array) {
      return Optional.of(array.getValues());
    }
    return code instanceof MethodCallExpr call && call.getNameAsString().matches(FACTORY)
        ? Optional.of(call.getArguments())
        : Optional.empty();
  }
}
