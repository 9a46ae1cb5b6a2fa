package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes one expression in the place of another, with the brackets that it needs there. */
final class Expressions {
  private static final List<String> PRECEDENCE =
      List.of(
          "=",
          "?",
          "||",
          "&&",
          "|",
          "^",
          "&",
          "== !=",
          "< <= > >=",
          "<< >> >>>",
          "+ -",
          "* / %",
          "!",
          ".");
  private static final Map<String, String> OPPOSITES =
      Map.of("==", "!=", "!=", "==", "<", ">=", ">=", "<", ">", "<=", "<=", ">");

  private Expressions() {}

  /** Takes {@code text} to be an expression of the same form as {@code form}. */
  static String fitted(String text, SyntaxNode form, SyntaxNode place) {
    return precedence(form.ast) < demand(place) ? "(" + text + ")" : text;
  }

  /** The opposite of a condition, as people write it. */
  static String negated(SyntaxNode condition) {
    SyntaxNode bare = condition.bare();
    if (operator(bare).equals("!")) {
      return fitted(bare.children.get(0).bare().text(), bare.children.get(0).bare(), condition);
    } else if (bare.ast instanceof BinaryExpr && OPPOSITES.containsKey(operator(bare))) {
      return bare.children.get(0).text()
          + " "
          + OPPOSITES.get(operator(bare))
          + " "
          + bare.children.get(1).text();
    }
    return precedence(bare.ast) < level("!") ? "!(" + bare.text() + ")" : "!" + bare.text();
  }

  /** Empty for a node that has none. */
  static String operator(SyntaxNode node) {
    if (node.ast instanceof BinaryExpr binary) {
      return binary.getOperator().asString();
    }
    return node.ast instanceof UnaryExpr unary ? unary.getOperator().asString() : "";
  }

  private static int demand(SyntaxNode place) {
    SyntaxNode parent = place.parent().orElse(place);
    boolean first = parent.start == place.start;
    if (parent.ast instanceof BinaryExpr) {
      return precedence(parent.ast) + (first || operator(parent).matches("&&|\\|\\|") ? 0 : 1);
    } else if (parent.ast instanceof UnaryExpr || parent.ast instanceof CastExpr) {
      return level("!");
    } else if (parent.ast instanceof ConditionalExpr) {
      return level(first ? "||" : "?");
    }
    return first && parent.isExpression() && !(parent.ast instanceof LambdaExpr)
        ? precedence(parent.ast)
        : 0;
  }

  private static int precedence(Node node) {
    if (node instanceof BinaryExpr binary) {
      return level(binary.getOperator().asString());
    } else if (node instanceof AssignExpr || node instanceof LambdaExpr) {
      return level("=");
    } else if (node instanceof ConditionalExpr) {
      return level("?");
    } else if (node instanceof InstanceOfExpr) {
      return level("<");
    }
    return level(node instanceof UnaryExpr || node instanceof CastExpr ? "!" : ".");
  }

  private static int level(String operator) {
    return IntStream.range(0, PRECEDENCE.size())
        .filter(level -> List.of(PRECEDENCE.get(level).split(" ")).contains(operator))
        .findFirst()
        .orElseThrow();
  }
}
