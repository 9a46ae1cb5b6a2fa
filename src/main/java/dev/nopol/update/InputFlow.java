package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ForEachStmt;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells whether a value reaches the code under test, as well as being expected of it. */
final class InputFlow {
  private static final String ONLY_SHOWS = "fail|print(ln|f)?|debug|info|assertWithMessage";

  private final Declarations declarations;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes the expressions that are known to be expectations. */
  InputFlow(Declarations declarations, List<Expression> expectations) {
    this.declarations = declarations;
    seen.addAll(expectations);
  }

  /** The first use of a variable from which its value gets to be an input. */
  Optional<Expression> useOf(Node variable) {
    return seen.add(variable) ? among(declarations.uses(variable)) : Optional.empty();
  }

  Optional<Expression> among(List<Expression> uses) {
    return uses.stream().filter(use -> isInput(use, false)).findFirst();
  }

  /**
   * Follows a value outwards, to the variable, assertion or statement that takes it.
   *
   * @param passed whether it was an argument on the way, of what may be the code under test
   */
  private boolean isInput(Node value, boolean passed) {
    Node parent = value.getParentNode().orElse(null);
    if (seen.contains(value) || parent == null) {
      return false;
    } else if (parent instanceof VariableDeclarator variable) {
      return useOf(variable).isPresent();
    } else if (parent instanceof AssignExpr assignment) {
      return TestCode.same(value, assignment.getValue())
          && declarations
              .variable(assignment.getTarget())
              .map(it -> useOf(it).isPresent())
              .orElse(true);
    } else if (parent instanceof ForEachStmt loop) {
      return useOf(loop.getVariableDeclarator()).isPresent();
    } else if (parent instanceof MethodCallExpr call) {
      return isInput(value, call, passed);
    }
    return parent instanceof Expression ? isInput(parent, passed) : passed;
  }

  private boolean isInput(Node value, MethodCallExpr call, boolean passed) {
    int index = TestCode.indexOf(call.getArguments(), value);
    String name = call.getNameAsString();
    List<MethodDeclaration> helpers = declarations.helpers(call);
    if (index < 0) {
      return isInput(call, passed);
    } else if (!helpers.isEmpty()) {
      return helpers.stream().anyMatch(helper -> useOf(parameter(helper, index)).isPresent())
          || isInput(call, false);
    } else if (AssertionSyntax.EQUALITIES.contains(name) && call.getArguments().size() > 1) {
      return index == AssertionSyntax.sides(call).actual();
    } else if (name.equals("assertThat")) {
      return index == Math.max(0, call.getArguments().size() - 2);
    } else if (AssertionSyntax.takesExpectations(call) || name.matches(ONLY_SHOWS)) {
      return false;
    } else if (name.startsWith("assert")) {
      return passed;
    }
    boolean isData =
        ListSyntax.elementsOf(call).isPresent()
            || AssertionSyntax.COMPARISONS.contains(name)
            || name.matches("format(ted)?|join|valueOf|toString|isNull|nonNull");
    return isInput(call, passed || !isData);
  }

  private static Parameter parameter(MethodDeclaration helper, int index) {
    return helper.getParameter(Math.min(index, helper.getParameters().size() - 1));
  }
}
