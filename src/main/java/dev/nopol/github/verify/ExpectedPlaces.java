package dev.nopol.github.verify;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MemberValuePair;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.WhileStmt;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells where in a test a value is no expectation: it decides what runs, feeds the code or a stub,
 * or sets a tolerance or a bound. Syntax cannot show that the rest are expectations.
 */
final class ExpectedPlaces {
  private static final String TABLES = "(.*\\.)?(CsvSource|ValueSource|Parameters|DataProvider)";
  private static final String NO_EXPECTATION =
      "assum\\w+|when|given|(then|do|will)(Return|Throw)|timeout|after|at(Least|Most)|within|offset"
          + "|byLessThan|with(in)?(Precision|Percentage)|isWithin|isBetween|not|assertNot\\w+"
          + "|(isNot|doesNot)\\w+|\\w*([lL]ess|[gG]reater)Than\\w*|isAt(Least|Most)|assertTimeout\\w*";
  private static final String COMPARING =
      "assert(Equals|ArrayEquals|IterableEquals|LinesMatch|Same|Throws\\w*)";
  private static final Set<String> INEXACT = Set.of("<", "<=", ">", ">=", "!=", "||");

  private ExpectedPlaces() {}

  /** Whether a value, and each use of the variable that holds it, may be an expectation. */
  static boolean mayChange(Expression value) {
    return mayExpect(value)
        && outwards(value)
            .takeWhile(node -> !(node instanceof Statement))
            .filter(VariableDeclarator.class::isInstance)
            .flatMap(variable -> uses((VariableDeclarator) variable))
            .allMatch(ExpectedPlaces::mayExpect);
  }

  /** The node and those around it, innermost first. */
  static Stream<Node> outwards(Node node) {
    return Stream.iterate(node, Objects::nonNull, each -> each.getParentNode().orElse(null));
  }

  private static boolean mayExpect(Node value) {
    List<Node> path = outwards(value).toList();
    for (int i = 1; i < path.size(); i++) {
      Node outer = path.get(i);
      if (outer instanceof AnnotationExpr annotation) {
        return annotation.getNameAsString().matches(TABLES)
            || (path.get(i - 1) instanceof MemberValuePair pair
                && pair.getNameAsString().matches("expected|expectedExceptions"));
      }
      if (outer instanceof MethodCallExpr call) {
        int argument = indexIn(call, path.get(i - 1));
        if (argument >= 0 && !mayExpect(call, argument)) {
          return false;
        }
        if (argument >= 0 && call.getNameAsString().startsWith("assert")) {
          return true;
        }
      } else if (decides(outer, path.get(i - 1))) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayExpect(MethodCallExpr call, int index) {
    String name = call.getNameAsString();
    List<Expression> arguments = call.getArguments();
    boolean messageFirst = arguments.size() > 2 && arguments.get(0).isStringLiteralExpr();
    if (name.matches("assertThat\\w*")) {
      return index > 0 && index == arguments.size() - 1;
    }
    if (name.matches(COMPARING)) {
      boolean actual =
          !TestData.isData(arguments.get(index))
              && arguments.stream().filter(each -> !TestData.isData(each)).count() == 1;
      boolean tolerance = index > (messageFirst ? 2 : 1);
      return !actual && !tolerance;
    }
    return !name.matches(NO_EXPECTATION)
        && !(name.matches("(is)?[cC]loseTo") && index > 0)
        && !ValueEdits.isPowerful(call);
  }

  private static boolean decides(Node outer, Node inner) {
    if (outer instanceof ConditionalExpr choice) {
      return choice.getCondition().equals(inner);
    }
    return (outer instanceof BinaryExpr test && INEXACT.contains(test.getOperator().asString()))
        || ValueEdits.isPowerful(outer)
        || (inner instanceof Expression
            && (outer instanceof IfStmt
                || outer instanceof ForStmt
                || outer instanceof WhileStmt
                || outer instanceof DoStmt));
  }

  /** Arguments may be equal, so only their place tells them apart. */
  private static int indexIn(MethodCallExpr call, Node child) {
    return IntStream.range(0, call.getArguments().size())
        .filter(i -> call.getArgument(i).getRange().equals(child.getRange()))
        .findFirst()
        .orElse(-1);
  }

  private static Stream<NameExpr> uses(VariableDeclarator variable) {
    Node scope =
        outwards(variable)
            .filter(CallableDeclaration.class::isInstance)
            .findFirst()
            .orElse(variable.findRootNode());
    return scope.findAll(NameExpr.class).stream()
        .filter(name -> name.getName().equals(variable.getName()));
  }
}
