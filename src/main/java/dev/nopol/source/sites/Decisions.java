package dev.nopol.source.sites;

import dev.nopol.expression.Type;
import dev.nopol.source.syntax.ParsedFile;
import spoon.reflect.code.CtAssert;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtForEach;
import spoon.reflect.code.CtLambda;
import spoon.reflect.code.CtLiteral;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtUnaryOperator;
import spoon.reflect.code.CtYieldStatement;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtTypedElement;

/** Tells the boolean expressions that are sites of their own. */
public final class Decisions {
  private Decisions() {}

  public static boolean isDecision(CtElement element) {
    if (!(element instanceof CtExpression<?> expression)) {
      return false;
    }
    boolean constant = expression instanceof CtLiteral;
    CtElement parent = expression.getParent();
    // An expression that calls a generated method has no type in Spoon, but its destination does.
    CtTypedElement<?> typed =
        expression.getType() != null
            ? expression
            : parent instanceof CtReturn
                ? parent.getParent(CtExecutable.class)
                : parent instanceof CtTypedElement<?> destination ? destination : expression;
    boolean primitive = typed != null && ParsedFile.typeOf(typed.getType()).equals(Type.BOOLEAN);
    return switch (expression.getRoleInParent()) {
      case CONDITION -> !constant && !(parent instanceof CtAssert);
      case ASSIGNMENT -> primitive;
      case DEFAULT_EXPRESSION ->
          primitive && parent instanceof CtLocalVariable<?> local && !(constant && local.isFinal());
      case EXPRESSION ->
          parent instanceof CtLoop
              ? !constant && !(parent instanceof CtForEach)
              : primitive
                  && (parent instanceof CtReturn
                      || parent instanceof CtYieldStatement
                      // A call alone may be the body of a lambda that returns nothing.
                      || (parent instanceof CtLambda
                          && (expression instanceof CtBinaryOperator
                              || expression instanceof CtUnaryOperator)));
      default -> false;
    };
  }
}
