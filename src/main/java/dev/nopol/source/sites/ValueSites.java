package dev.nopol.source.sites;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Type;
import dev.nopol.source.Condition;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.StatementSpans;
import spoon.reflect.code.CtAbstractInvocation;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtConditional;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtYieldStatement;
import spoon.reflect.declaration.CtAnnotation;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtType;
import spoon.reflect.path.CtRole;
import spoon.reflect.reference.CtTypeReference;

/** Which expressions outside conditions may be changed, and to what. */
public final class ValueSites {
  private ValueSites() {}

  /** Whether the expression is a whole value: no decision, and no part of a larger readable one. */
  static boolean isSite(ParsedFile file, CtExpression<?> expression) {
    CtElement parent = expression.getParent();
    boolean whole =
        switch (expression.getRoleInParent()) {
          case STATEMENT ->
              expression instanceof CtInvocation<?> call
                  && (StatementSpans.isGuardable(call) || parent instanceof CtCase)
                  && !LocalVariables.isConstructorCall(call);
          case ASSIGNMENT -> true;
          case DEFAULT_EXPRESSION ->
              parent instanceof CtLocalVariable<?> local
                  && !local.isInferred()
                  && !(local.isFinal() && isConstant(file, expression));
          case EXPRESSION ->
              parent instanceof CtReturn
                  || parent instanceof CtYieldStatement
                  || parent instanceof CtArrayWrite;
          case THEN, ELSE ->
              parent instanceof CtConditional && parent.getRoleInParent() != CtRole.TARGET;
          case ARGUMENT, LEFT_OPERAND, RIGHT_OPERAND ->
              parent instanceof CtExpression<?> outer && isOpaque(file, outer);
          default -> false;
        };
    return whole
        && !isInDecisionOrThrow(expression)
        && expression.getParent(CtAnnotation.class) == null
        && expression.getParent(CtStatement.class) != null;
  }

  /** Whether some edit could apply; a text is what an outdated test would have us change. */
  static boolean isWorthEditing(Condition value) {
    Expr expr = value.expr();
    return value.assignments().isEmpty()
        && !(expr instanceof Expr.Opaque)
        && !(expr instanceof Expr.Literal && !expr.type().isPrimitive());
  }

  /** The type of the place, which for a number may be wider than the expression's own. */
  static Type typeAt(CtExpression<?> expression, Type own) {
    CtElement parent = expression.getParent();
    CtTypeReference<?> destination =
        switch (expression.getRoleInParent()) {
          case ASSIGNMENT -> ((CtAssignment<?, ?>) parent).getAssigned().getType();
          case DEFAULT_EXPRESSION -> ((CtLocalVariable<?>) parent).getType();
          case EXPRESSION ->
              parent instanceof CtReturn
                      && parent.getParent(CtExecutable.class) instanceof CtMethod<?> method
                  ? method.getType()
                  : null;
          default -> null;
        };
    Type wanted = ParsedFile.typeOf(destination);
    if (expression.getRoleInParent() == CtRole.STATEMENT) {
      return Type.VOID;
    }
    return own.isPrimitive()
            && own.isNumeric()
            && wanted.isPrimitive()
            && wanted.promotedWith(own).equals(wanted)
        ? wanted
        : own;
  }

  private static boolean isConstant(ParsedFile file, CtExpression<?> expression) {
    return ExprReader.readPure(file, expression)
        .filter(expr -> Terms.of(expr).findAny().isEmpty())
        .isPresent();
  }

  private static boolean isOpaque(ParsedFile file, CtExpression<?> expression) {
    return ExprReader.readCondition(file, expression)
        .map(read -> read.expr() instanceof Expr.Opaque)
        .orElse(expression instanceof CtAbstractInvocation);
  }

  /** Conditions have edits of their own, and an exception's message explains no failure. */
  private static boolean isInDecisionOrThrow(CtElement expression) {
    for (CtElement outer = expression;
        !(outer instanceof CtStatementList || outer instanceof CtType);
        outer = outer.getParent()) {
      if (outer instanceof CtThrow || Decisions.isDecision(outer)) {
        return true;
      }
    }
    return false;
  }
}
