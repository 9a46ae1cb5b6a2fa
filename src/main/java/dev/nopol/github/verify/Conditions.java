package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.WhileStmt;
import com.github.javaparser.ast.stmt.YieldStmt;
import com.github.javaparser.ast.type.Type;
import dev.nopol.base.PowerfulNames;
import java.util.Set;

/** Where in a file a condition may stand, and what a new one may be made of. */
final class Conditions {
  private static final Set<String> BOOLEAN_OPERATORS =
      Set.of("||", "&&", "==", "!=", "<", ">", "<=", ">=");

  private final CompilationUnit file;

  Conditions(CompilationUnit file) {
    this.file = file;
  }

  boolean mayReplace(Expression old, Expression replacement) {
    return isCondition(old, replacement)
        && replacement.stream()
            .allMatch(
                part ->
                    isTame(part)
                        || (!(part instanceof SimpleName) && old.stream().anyMatch(part::equals)));
  }

  boolean mayAdd(Expression condition) {
    return condition.stream().allMatch(this::isTame);
  }

  /** An exit may also create the value or the exception that it leaves with. */
  boolean mayLeaveWith(Expression value) {
    return value.stream()
        .allMatch(
            part ->
                isTame(part)
                    || (part instanceof ObjectCreationExpr created
                        && created.getAnonymousClassBody().isEmpty()));
  }

  private boolean isTame(Node part) {
    if (part instanceof AssignExpr) {
      return false;
    }
    if (part instanceof UnaryExpr unary) {
      return !Set.of("++", "--").contains(unary.getOperator().asString());
    }
    boolean needsPrecedent =
        part instanceof LambdaExpr
            || part instanceof MethodReferenceExpr
            || part instanceof SwitchExpr
            || part instanceof ObjectCreationExpr
            || (part instanceof MethodCallExpr call
                && PowerfulNames.METHODS.contains(call.getNameAsString())
                && call.getArguments().isNonEmpty());
    if (needsPrecedent) {
      return file.stream().anyMatch(part::equals);
    }
    // The whole call must be the file's own: System.nanoTime() is no licence for System.exit(0).
    if (part instanceof SimpleName name && PowerfulNames.CLASSES.contains(name.getIdentifier())) {
      Node use = name.getParentNode().flatMap(Node::getParentNode).orElse(name);
      boolean reaches =
          use instanceof MethodCallExpr
              || use instanceof FieldAccessExpr
              || use instanceof ObjectCreationExpr;
      return !reaches || file.stream().anyMatch(use::equals);
    }
    return true;
  }

  private boolean isCondition(Expression old, Expression replacement) {
    Node parent = old.getParentNode().orElseThrow();
    boolean looksBoolean = looksBoolean(old) || looksBoolean(replacement);
    if (parent instanceof IfStmt || parent instanceof WhileStmt || parent instanceof DoStmt) {
      return true;
    }
    if (parent instanceof ForStmt loop) {
      return loop.getCompare().filter(compare -> same(compare, old)).isPresent();
    }
    if (parent instanceof SwitchEntry branch) {
      return branch.getGuard().filter(guard -> same(guard, old)).isPresent();
    }
    if (parent instanceof ConditionalExpr choice) {
      return same(choice.getCondition(), old);
    }
    if (parent instanceof VariableDeclarator variable) {
      return isBoolean(variable.getType()) || (variable.getType().isVarType() && looksBoolean);
    }
    if (parent instanceof AssignExpr assignment) {
      return same(assignment.getValue(), old)
          && (looksBoolean || namesBoolean(assignment.getTarget()));
    }
    if (parent instanceof ReturnStmt) {
      return looksBoolean || returnsBoolean(parent);
    }
    return looksBoolean(old)
        && (parent instanceof YieldStmt
            || (parent instanceof ExpressionStmt
                && !(parent.getParentNode().orElseThrow() instanceof BlockStmt)));
  }

  private boolean namesBoolean(Expression target) {
    String name = target.toString().replaceFirst(".*\\.", "");
    return file.findAll(VariableDeclarator.class).stream()
            .anyMatch(v -> v.getNameAsString().equals(name) && isBoolean(v.getType()))
        || file.findAll(Parameter.class).stream()
            .anyMatch(p -> p.getNameAsString().equals(name) && isBoolean(p.getType()));
  }

  private static boolean returnsBoolean(Node node) {
    return node instanceof MethodDeclaration method
        ? isBoolean(method.getType())
        : node.getParentNode().map(Conditions::returnsBoolean).orElse(false);
  }

  private static boolean isBoolean(Type type) {
    return type.asString().equalsIgnoreCase("boolean");
  }

  private static boolean looksBoolean(Expression expression) {
    if (expression instanceof EnclosedExpr enclosed) {
      return looksBoolean(enclosed.getInner());
    }
    return expression instanceof InstanceOfExpr
        || expression instanceof BooleanLiteralExpr
        || (expression instanceof UnaryExpr unary
            && unary.getOperator() == UnaryExpr.Operator.LOGICAL_COMPLEMENT)
        || (expression instanceof BinaryExpr binary
            && BOOLEAN_OPERATORS.contains(binary.getOperator().asString()));
  }

  /** Nodes are equal by structure, so only their place tells two children apart. */
  private static boolean same(Node one, Node other) {
    return one.getRange().equals(other.getRange());
  }
}
