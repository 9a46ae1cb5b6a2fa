package dev.nopol.source.syntax;

import dev.nopol.patch.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtCatch;
import spoon.reflect.code.CtConditional;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFor;
import spoon.reflect.code.CtForEach;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtTryWithResource;
import spoon.reflect.code.CtUnaryOperator;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.code.CtWhile;
import spoon.reflect.code.UnaryOperatorKind;
import spoon.reflect.declaration.CtConstructor;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtVariable;
import spoon.reflect.path.CtRole;

/** Java's rules for which locals, parameters and pattern bindings a place can read. */
public final class LocalVariables {
  private LocalVariables() {}

  /** What {@code parent} declares for its {@code child} to see, the latest first. */
  static List<CtVariable<?>> visibleIn(CtElement child, CtElement parent) {
    List<CtVariable<?>> found = new ArrayList<>();

    if (parent instanceof CtStatementList block) {
      if (parent instanceof CtCase<?> branch && child.getRoleInParent() != CtRole.EXPRESSION) {
        branch.getCaseExpressions().forEach(label -> found.addAll(declaredIn(label)));
        if (!isSame(child, branch.getGuard())) {
          found.addAll(bindings(branch.getGuard(), true));
        }
      }
      for (CtStatement earlier : block.getStatements()) {
        if (!precedes(earlier, child)) {
          break;
        } else if (earlier instanceof CtLocalVariable<?> local) {
          found.add(local);
        } else {
          found.addAll(boundAfter(earlier));
        }
      }
    } else if (parent instanceof CtExecutable<?> executable) {
      found.addAll(executable.getParameters());
    } else if (parent instanceof CtForEach loop && isSame(child, loop.getBody())) {
      found.add(loop.getVariable());
    } else if (parent instanceof CtCatch handler) {
      found.add(handler.getParameter());
    } else if (parent instanceof CtFor loop) {
      for (CtStatement start : loop.getForInit()) {
        if (start instanceof CtLocalVariable<?> local && precedes(start, child)) {
          found.add(local);
        }
      }
      if (child.getRoleInParent() == CtRole.BODY || child.getRoleInParent() == CtRole.FOR_UPDATE) {
        found.addAll(bindings(loop.getExpression(), true));
      }
    } else if (parent instanceof CtWhile loop && isSame(child, loop.getBody())) {
      found.addAll(bindings(loop.getLoopingExpression(), true));
    } else if (parent instanceof CtConditional<?> choice && !isSame(child, choice.getCondition())) {
      found.addAll(bindings(choice.getCondition(), isSame(child, choice.getThenExpression())));
    } else if (parent instanceof CtTryWithResource attempt && isSame(child, attempt.getBody())) {
      for (CtElement resource : attempt.getResources()) {
        if (resource instanceof CtLocalVariable<?> local) {
          found.add(local);
        }
      }
    } else if (parent instanceof CtIf branch && !isSame(child, branch.getCondition())) {
      found.addAll(bindings(branch.getCondition(), isSame(child, branch.getThenStatement())));
    } else if (parent instanceof CtBinaryOperator<?> pair
        && isSame(child, pair.getRightHandOperand())) {
      found.addAll(bindings(pair.getLeftHandOperand(), pair.getKind() == BinaryOperatorKind.AND));
    }
    Collections.reverse(found);
    return found;
  }

  /** The pattern variables that a statement leaves bound for the rest of its block. */
  static List<CtVariable<?>> boundAfter(CtStatement statement) {
    if (statement instanceof CtIf branch) {
      boolean thenCompletes = Flow.completes(branch.getThenStatement());
      return thenCompletes == Flow.completes(branch.getElseStatement())
          ? List.of()
          : bindings(branch.getCondition(), thenCompletes);
    }
    return statement instanceof CtWhile loop
        ? bindings(loop.getLoopingExpression(), false)
        : List.of();
  }

  /** The pattern variables that are bound when the condition has this outcome. */
  static List<CtVariable<?>> bindings(@Nullable CtExpression<?> condition, boolean outcome) {
    if (condition instanceof CtUnaryOperator<?> not && not.getKind() == UnaryOperatorKind.NOT) {
      return bindings(not.getOperand(), !outcome);
    } else if (condition instanceof CtBinaryOperator<?> pair) {
      if (pair.getKind() == BinaryOperatorKind.INSTANCEOF && outcome) {
        return declaredIn(pair.getRightHandOperand());
      } else if (pair.getKind() == (outcome ? BinaryOperatorKind.AND : BinaryOperatorKind.OR)) {
        List<CtVariable<?>> both = new ArrayList<>(bindings(pair.getLeftHandOperand(), outcome));
        both.addAll(bindings(pair.getRightHandOperand(), outcome));
        return both;
      }
    }
    return List.of();
  }

  /** False where the variable is surely unassigned, or changes and the place is in a closure. */
  static boolean isReadable(CtVariable<?> variable, CtElement place, boolean fromClosure) {
    String name = variable.getSimpleName();
    if (name.equals("_") || name.isEmpty()) {
      return false;
    } else if (isBlank(variable)) {
      return isWrittenBefore(name, variable.getParent(), place);
    }
    return !fromClosure || writes(name, variable.getParent()).isEmpty();
  }

  /** The name of the local that has this value for good, if there is one. */
  static @Nullable String constantName(CtExpression<?> value) {
    return value.getParent() instanceof CtLocalVariable<?> local
            && writes(local.getSimpleName(), local.getParent()).isEmpty()
        ? local.getSimpleName()
        : null;
  }

  /** Whether it is a local that is declared without a value. */
  static boolean isBlank(@Nullable CtVariable<?> variable) {
    return variable instanceof CtLocalVariable<?> local
        && local.getDefaultExpression() == null
        && (local.getParent() instanceof CtStatementList || local.getParent() instanceof CtFor);
  }

  /** Whether a write lies on the way to the place, rather than in a branch beside it. */
  static boolean isWrittenBefore(String name, CtElement within, CtElement place) {
    for (CtVariableWrite<?> write : writes(name, within)) {
      CtElement branch = write;
      while (branch.isParentInitialized() && !place.hasParent(branch.getParent())) {
        branch = branch.getParent();
      }
      boolean beside =
          branch instanceof CtBlock || branch instanceof CtCase || branch instanceof CtCatch;
      if (precedes(write.getParent(), place) && !beside) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether it is a statement that its constructor runs before {@code this(...)} or {@code
   * super(...)}.
   */
  static boolean isInPrologue(CtElement element) {
    return element.getParent() instanceof CtBlock<?> body
        && body.getParent() instanceof CtConstructor
        && body.getStatements().stream()
            .anyMatch(
                later ->
                    isConstructorCall(later) && !later.isImplicit() && precedes(element, later));
  }

  /** Whether it is {@code this(...)} or {@code super(...)}. */
  public static boolean isConstructorCall(CtElement element) {
    return element instanceof CtInvocation<?> call && call.getExecutable().isConstructor();
  }

  @SuppressWarnings("ReferenceEquality") // Spoon's equals compares structure.
  public static boolean isSame(@Nullable CtElement one, @Nullable CtElement other) {
    return one == other;
  }

  private static List<CtVariableWrite<?>> writes(String name, CtElement within) {
    return within
        .filterChildren(
            (CtVariableWrite<?> write) -> write.getVariable().getSimpleName().equals(name))
        .list();
  }

  private static List<CtVariable<?>> declaredIn(CtElement pattern) {
    return pattern.filterChildren((CtLocalVariable<?> binding) -> true).list();
  }

  private static boolean precedes(CtElement earlier, CtElement later) {
    return !isSame(earlier, later)
        && Positions.of(earlier).map(Span::end).orElse(0)
            <= Positions.of(later).map(Span::start).orElse(Integer.MAX_VALUE);
  }

  /** The variable that an assignment or declaration gives a value; empty for anything else. */
  public static String assignedBy(@Nullable CtElement element) {
    if (element instanceof CtAssignment<?, ?> assignment
        && assignment.getAssigned() instanceof CtVariableWrite<?> written) {
      return written.getVariable().getSimpleName();
    }
    return element instanceof CtLocalVariable<?> local ? local.getSimpleName() : "";
  }
}
