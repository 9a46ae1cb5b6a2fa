package dev.nopol.bench.seed;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import dev.nopol.backtest.judge.TypedSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What surrounds a node: a condition or not, and which names could stand in its place. */
final class Places {
  private Places() {}

  /** Whether it is part of a branch's test, a comparison, or a logical operation. */
  static boolean isInCondition(TreePath path, TypedSource source) {
    for (TreePath at = path; at.getLeaf() instanceof ExpressionTree; at = at.getParentPath()) {
      Tree node = at.getLeaf();
      if (node.equals(conditionOf(at.getParentPath().getLeaf()))
          || (node instanceof BinaryTree && source.typeKind(node) == TypeKind.BOOLEAN)) {
        return true;
      }
    }
    return false;
  }

  /** Whether no expression around it is a boolean whose value is used. */
  static boolean isOutsideBooleans(TreePath path, TypedSource source) {
    for (TreePath at = path; at.getLeaf() instanceof ExpressionTree; at = at.getParentPath()) {
      boolean discarded =
          at.getParentPath().getLeaf() instanceof ExpressionStatementTree
              && at.getLeaf() instanceof MethodInvocationTree;
      if (source.typeKind(at.getLeaf()) == TypeKind.BOOLEAN && !discarded) {
        return false;
      }
    }
    return !isInCondition(path, source);
  }

  static Tree statement(TreePath path) {
    return path.getLeaf() instanceof StatementTree || path.getParentPath() == null
        ? path.getLeaf()
        : statement(path.getParentPath());
  }

  static Tree member(TreePath path) {
    TreePath parent = path.getParentPath();
    return parent == null || parent.getLeaf() instanceof ClassTree
        ? path.getLeaf()
        : member(parent);
  }

  /** The other locals, parameters and fields in scope that have this variable's type. */
  static List<String> otherVariables(TreePath path, TypedSource source) {
    Tree name = path.getLeaf();
    if (!(source.element(name) instanceof VariableElement variable)
        || isConstant(variable)
        || name.toString().matches("this|super")) {
      return List.of();
    }
    List<Element> visible = new ArrayList<>();
    for (Tree scope : path) {
      for (Tree declared : declarationsOf(scope)) {
        if (declared instanceof VariableTree
            && (scope instanceof ClassTree || source.end(declared) < source.start(name))) {
          visible.add(source.element(declared));
        }
      }
    }
    return alike(variable, visible.stream().filter(other -> other != null && !isConstant(other)));
  }

  /** The other constants of this constant's type in the class that declares it. */
  static List<String> otherConstants(TreePath path, TypedSource source) {
    if (!(source.element(path.getLeaf()) instanceof VariableElement constant)
        || !isConstant(constant)) {
      return List.of();
    }
    return alike(
        constant,
        ElementFilter.fieldsIn(constant.getEnclosingElement().getEnclosedElements()).stream()
            .filter(Places::isConstant));
  }

  private static List<String> alike(Element original, Stream<? extends Element> others) {
    return others
        .filter(other -> other.asType().toString().equals(original.asType().toString()))
        .map(other -> other.getSimpleName().toString())
        .filter(
            other ->
                !original.getSimpleName().contentEquals(other) && !other.equals("serialVersionUID"))
        .distinct()
        .toList();
  }

  private static boolean isConstant(Element element) {
    return element.getKind() == ElementKind.ENUM_CONSTANT
        || element.getModifiers().containsAll(Set.of(Modifier.STATIC, Modifier.FINAL));
  }

  private static List<? extends Tree> declarationsOf(Tree scope) {
    return switch (scope.getKind()) {
      case BLOCK -> ((BlockTree) scope).getStatements();
      case METHOD -> ((MethodTree) scope).getParameters();
      case FOR_LOOP -> ((ForLoopTree) scope).getInitializer();
      case ENHANCED_FOR_LOOP -> List.of(((EnhancedForLoopTree) scope).getVariable());
      case CLASS, ENUM -> ((ClassTree) scope).getMembers();
      default -> List.of();
    };
  }

  private static @Nullable Tree conditionOf(Tree branch) {
    return switch (branch.getKind()) {
      case IF -> ((IfTree) branch).getCondition();
      case WHILE_LOOP -> ((WhileLoopTree) branch).getCondition();
      case DO_WHILE_LOOP -> ((DoWhileLoopTree) branch).getCondition();
      case FOR_LOOP -> ((ForLoopTree) branch).getCondition();
      case CONDITIONAL_EXPRESSION -> ((ConditionalExpressionTree) branch).getCondition();
      default -> null;
    };
  }
}
