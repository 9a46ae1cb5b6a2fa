package dev.nopol.source.rewrites;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldAccess;
import spoon.reflect.code.CtNewArray;
import spoon.reflect.code.CtSuperAccess;
import spoon.reflect.code.CtThisAccess;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtVariableAccess;
import spoon.reflect.declaration.CtAnnotation;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtType;
import spoon.reflect.reference.CtTypeReference;

/** The expressions, statements and classes that a file has, and that a fix in it may repeat. */
final class FileCode {
  private static final int LONGEST_BORROWED = 90;

  /**
   * Code that stands somewhere in the file.
   *
   * @param reads the variables that it needs
   * @param home the class around it
   * @param needsThis whether it uses a member of an object of that class
   */
  record Piece(Subexpression operand, Set<Expr.Variable> reads, Type home, boolean needsThis) {
    boolean worksIn(Scope scope) {
      return scope.enclosing().contains(home)
          && (!needsThis || scope.variables().containsKey(new Expr.Variable("", home)))
          && scope.variables().keySet().containsAll(reads);
    }
  }

  final ParsedFile file;
  final List<Piece> pieces = new ArrayList<>();
  final List<WrittenCall> calls = new ArrayList<>();

  /** The classes that the file names. */
  final Set<Type> types = new LinkedHashSet<>();

  /** Those of them whose static methods it calls. */
  final Set<Type> utilities = new LinkedHashSet<>();

  private final Map<Span, Piece> known = new HashMap<>();
  private boolean isRead;

  FileCode(ParsedFile file) {
    this.file = file;
  }

  /** Fills the lists, unless that is done. */
  synchronized void read() {
    if (isRead) {
      return;
    }
    isRead = true;
    for (CtType<?> type : file.types) {
      // Long tables of numbers hold nothing to repeat.
      type.filterChildren((CtExpression<?> each) -> !(each.getParent() instanceof CtNewArray))
          .forEach((CtExpression<?> each) -> Subexpression.of(file, each).ifPresent(this::add));
      type.filterChildren(
              (CtTypeReference<?> each) -> !each.isImplicit() && Positions.of(each).isPresent())
          .forEach((CtTypeReference<?> each) -> types.add(ParsedFile.typeOf(each)));
    }
    types.removeIf(type -> file.library.classes().find(type).isEmpty());
  }

  private void add(Subexpression operand) {
    CtExpression<?> expression = operand.expression();
    if (operand.span().end() - operand.span().start() > LONGEST_BORROWED
        || expression.getParent(CtAnnotation.class) != null
        || expression.getParent(CtThrow.class) != null
        || expression instanceof CtAnnotation
        || LocalVariables.isConstructorCall(expression)
        || JavaText.blanked(operand.text()).matches("(?s).*([{\\n\\r]|->).*")) {
      return;
    }
    WrittenCall.of(operand)
        .ifPresent(
            call -> {
              calls.add(call);
              if (call.needsAStatic()) {
                utilities.add(call.owner());
              }
            });
    if (operand.isValue() || operand.isStatement()) {
      pieces.add(pieceOf(operand));
    }
  }

  synchronized Piece pieceOf(Subexpression operand) {
    return known.computeIfAbsent(operand.span(), unused -> describe(operand));
  }

  private static Piece describe(Subexpression operand) {
    CtExpression<?> expression = operand.expression();
    Set<Expr.Variable> reads = new HashSet<>();
    expression
        .filterChildren(
            (CtVariableAccess<?> each) ->
                !(each instanceof CtFieldAccess || each instanceof CtSuperAccess))
        .forEach(
            (CtVariableAccess<?> each) ->
                reads.add(
                    new Expr.Variable(
                        each.getVariable().getSimpleName(),
                        ParsedFile.typeOf(each.getVariable().getType()))));
    return new Piece(
        operand,
        reads,
        new Type(expression.getParent(CtType.class).getQualifiedName()),
        expression
                .filterChildren(
                    (CtElement each) ->
                        each instanceof CtThisAccess || each instanceof CtSuperAccess)
                .first()
            != null);
  }
}
