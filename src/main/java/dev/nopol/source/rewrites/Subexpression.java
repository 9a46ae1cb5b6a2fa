package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.source.sites.Decisions;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.text.JavaText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.CtAbstractInvocation;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtCasePattern;
import spoon.reflect.code.CtConditional;
import spoon.reflect.code.CtExecutableReferenceExpression;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtLambda;
import spoon.reflect.code.CtLiteral;
import spoon.reflect.code.CtNewArray;
import spoon.reflect.code.CtPattern;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtSuperAccess;
import spoon.reflect.code.CtTypeAccess;
import spoon.reflect.code.CtUnaryOperator;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtEnumValue;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.declaration.CtVariable;
import spoon.reflect.path.CtRole;
import spoon.reflect.reference.CtArrayTypeReference;
import spoon.reflect.reference.CtTypeReference;

/**
 * An expression of a statement, at any depth, and what its place asks of one that replaces it.
 *
 * @param outer its text with brackets
 * @param span its text without them
 */
record Subexpression(ParsedFile file, CtExpression<?> expression, Span outer, Span span) {

  /** Empty for what is implicit, or no value, or has no text of its own. */
  static Optional<Subexpression> of(ParsedFile file, @Nullable CtExpression<?> expression) {
    if (expression == null
        || expression.isImplicit()
        || expression instanceof CtPattern
        || expression instanceof CtCasePattern
        || expression instanceof CtTypeAccess
        || expression instanceof CtSuperAccess) {
      return Optional.empty();
    }
    return Positions.of(expression)
        // Spoon counts the semicolon to an expression that stands as a statement.
        .map(
            s ->
                file.source.text().charAt(s.end() - 1) == ';'
                    ? new Span(s.start(), s.end() - 1)
                    : s)
        .filter(outer -> JavaText.isBalanced(file.source.text(outer)))
        .map(
            outer ->
                new Subexpression(
                    file, expression, outer, JavaText.unbracketed(file.source, outer)));
  }

  Code code() {
    return new Code(text(), type(), ExprReader.precedenceOf(expression), "part");
  }

  String text() {
    return file.source.text(span);
  }

  Type type() {
    return ExprReader.typeOf(expression);
  }

  boolean isStatement() {
    return expression.getRoleInParent() == CtRole.STATEMENT
        || expression.getRoleInParent() == CtRole.FOR_UPDATE
        || expression.getRoleInParent() == CtRole.FOR_INIT;
  }

  /** Whether it is only read, so that any other value could stand in its place. */
  boolean isValue() {
    return !isStatement()
        && !(expression.getParent() instanceof CtEnumValue)
        && !(expression instanceof CtVariableWrite
            || expression instanceof CtArrayWrite
            || expression instanceof CtLambda
            || expression instanceof CtExecutableReferenceExpression
            || expression instanceof CtNewArray);
  }

  /** A final variable is assigned once and only there, so no variant may move or repeat that. */
  boolean writesAFinal() {
    return expression
            .filterChildren(
                (CtVariableWrite<?> write) ->
                    write.getVariable().getDeclaration() != null
                        && write.getVariable().getDeclaration().isFinal())
            .first()
        != null;
  }

  boolean isLiteral() {
    return expression instanceof CtLiteral;
  }

  /** Whether it lies in a condition that has rules of its own. */
  boolean isInDecision() {
    for (CtElement outer = expression;
        !(outer instanceof CtStatementList || outer instanceof CtTypeMember);
        outer = outer.getParent()) {
      if (Decisions.isDecision(outer)) {
        return true;
      }
    }
    return false;
  }

  /** What it is to its parent, as a trait. */
  String role() {
    return expression.getRoleInParent().name().toLowerCase(Locale.ROOT);
  }

  /** The name of the variable, parameter or method that gets the value; empty if none does. */
  String purpose() {
    CtElement parent = expression.getParent();
    if (parent instanceof CtReturn) {
      return parent.getParent(CtTypeMember.class).getSimpleName();
    } else if (expression.getRoleInParent() == CtRole.ARGUMENT
        && parent instanceof CtAbstractInvocation<?> call) {
      return UsableMembers.called(file, call)
          .map(method -> method.parameterName(indexIn(call)))
          .orElse("");
    }
    return LocalVariables.assignedBy(parent);
  }

  /** The widest type that its place takes, as far as erased types tell. */
  Type wanted() {
    CtElement parent = expression.getParent();
    CtTypeReference<?> declared =
        switch (expression.getRoleInParent()) {
          case ASSIGNMENT -> ((CtAssignment<?, ?>) parent).getAssigned().getType();
          case DEFAULT_EXPRESSION -> ((CtVariable<?>) parent).getType();
          case EXPRESSION ->
              parent instanceof CtReturn
                      && parent.getParent(CtExecutable.class) instanceof CtMethod<?> method
                  ? method.getType()
                  : null;
          case ARGUMENT -> parameterOf((CtAbstractInvocation<?>) parent);
          case TARGET ->
              parent instanceof CtInvocation<?> call
                  ? call.getExecutable().getDeclaringType()
                  : null;
          default -> null;
        };
    Type wanted = ParsedFile.typeOf(declared);
    return wanted.equals(Type.OBJECT) && !type().equals(Type.NULL) ? type() : wanted;
  }

  /** The edit that puts other code here. */
  TextEdit replacedBy(Code other) {
    int needed = neededPrecedence();
    // The brackets of an `if` may be among the expression's own.
    return needed > ExprReader.ASSIGNMENT_PRECEDENCE
            && (other.precedence() < needed
                || code().precedence() < needed
                || other.precedence() == Op.PRIMARY)
        ? new TextEdit(outer, other.at(needed))
        : new TextEdit(span, other.text());
  }

  private int neededPrecedence() {
    CtElement parent = expression.getParent();
    if (parent instanceof CtBinaryOperator<?> pair) {
      boolean onTheRight = expression.getRoleInParent() == CtRole.RIGHT_OPERAND;
      return ExprReader.operatorOf(pair).precedence() + (onTheRight ? 1 : 0);
    } else if (parent instanceof CtUnaryOperator) {
      return Op.NOT.precedence();
    } else if (parent instanceof CtConditional) {
      return ExprReader.ASSIGNMENT_PRECEDENCE + 1;
    }
    return expression.getRoleInParent() == CtRole.TARGET ? Op.PRIMARY : 0;
  }

  private @Nullable CtTypeReference<?> parameterOf(CtAbstractInvocation<?> call) {
    List<CtTypeReference<?>> parameters = call.getExecutable().getParameters();
    int index = indexIn(call);
    // One of several trailing arguments has the type of its array's elements, not the array's.
    return index >= parameters.size()
            || (parameters.get(index) instanceof CtArrayTypeReference && !type().isArray())
        ? null
        : parameters.get(index);
  }

  private int indexIn(CtAbstractInvocation<?> call) {
    return (int)
        call.getArguments().stream()
            .takeWhile(each -> !LocalVariables.isSame(each, expression))
            .count();
  }
}
