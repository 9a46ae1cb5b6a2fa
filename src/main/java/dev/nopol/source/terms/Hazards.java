package dev.nopol.source.terms;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.Bounds;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.SliceBounds;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.Positions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtOperatorAssignment;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.visitor.filter.TypeFilter;

/** Finds the operations of a site's method that a failing test may have died of. */
record Hazards(Site site) {
  private static final Set<BinaryOperatorKind> DIVISIONS =
      Set.of(BinaryOperatorKind.DIV, BinaryOperatorKind.MOD);
  private static final String DIVIDING = "divide\\w*|remainder|mod";
  private static final String EDITING = "remove|set|(delete|set)CharAt|setLength";
  private static final String TAKING =
      "pop|peek|element|first(Key)?|last(Key)?|next|iterator"
          + "|(get|remove)(First|Last)?|getAs\\w+|orElseThrow";

  /** Those at or after the site, and only if it can evaluate them. */
  List<Hazard> ahead() {
    return site.crashesInItsMethod().stream()
        .flatMap(crash -> at(crash).stream())
        .distinct()
        .toList();
  }

  private List<Hazard> at(Expectation.Crash crash) {
    return site
        .element
        .getParent(CtTypeMember.class)
        .getElements(new TypeFilter<CtExpression<?>>(CtExpression.class))
        .stream()
        .filter(expression -> liesAheadOn(crash.frame().getLineNumber(), expression))
        .flatMap(expression -> subject(crash.kind(), expression).stream())
        .filter(subject -> site.canRead(subject) && !(subject instanceof Expr.Literal))
        .map(subject -> new Hazard(crash.kind(), subject))
        .toList();
  }

  private boolean liesAheadOn(int line, CtExpression<?> expression) {
    return Positions.of(expression)
        .filter(span -> span.start() >= site.span().start())
        .filter(span -> site.file().lineOf(span.start()) <= line)
        .filter(span -> line <= site.file().lineOf(span.end() - 1))
        .isPresent();
  }

  private Optional<Expr> subject(Hazard.Kind kind, CtExpression<?> expression) {
    return switch (kind) {
      case INDEX -> indexed(expression);
      case ZERO -> divisor(expression).flatMap(this::read);
      case TYPE -> read(expression).filter(Expr.Cast.class::isInstance);
      case EMPTY -> takenFrom(expression).flatMap(this::read);
    };
  }

  private Optional<Expr> indexed(CtExpression<?> expression) {
    if (expression instanceof CtArrayWrite<?> write) {
      return place(write.getTarget(), write.getIndexExpression());
    } else if (expression instanceof CtInvocation<?> call
        && call.getTarget() != null
        && !call.getArguments().isEmpty()
        && call.getExecutable().getSimpleName().matches(EDITING)) {
      return place(call.getTarget(), call.getArguments().get(0));
    }
    return read(expression).filter(expr -> Bounds.isIndexed(expr) || SliceBounds.isSlice(expr));
  }

  /** A stand-in that is never evaluated, since the real operation has effects. */
  private Optional<Expr> place(CtExpression<?> whole, CtExpression<?> index) {
    return read(whole)
        .flatMap(
            holder ->
                read(index)
                    .filter(number -> number.type().isIntegral())
                    .map(number -> new Expr.Element(holder, number, Type.OBJECT)));
  }

  private static Optional<CtExpression<?>> divisor(CtExpression<?> expression) {
    if (expression instanceof CtBinaryOperator<?> pair && DIVISIONS.contains(pair.getKind())) {
      return Optional.of(pair.getRightHandOperand());
    } else if (expression instanceof CtOperatorAssignment<?, ?> update
        && DIVISIONS.contains(update.getKind())) {
      return Optional.of(update.getAssignment());
    } else if (expression instanceof CtInvocation<?> call
        && call.getExecutable().getSimpleName().matches(DIVIDING)) {
      return call.getArguments().stream().findFirst();
    }
    return Optional.empty();
  }

  private static Optional<CtExpression<?>> takenFrom(CtExpression<?> expression) {
    return expression instanceof CtInvocation<?> call
            && call.getArguments().isEmpty()
            && call.getExecutable().getSimpleName().matches(TAKING)
        ? Optional.ofNullable(call.getTarget())
        : Optional.empty();
  }

  private Optional<Expr> read(CtExpression<?> expression) {
    return ExprReader.readPure(site.parsed, expression);
  }
}
