package dev.nopol.source.sites;

import dev.nopol.expression.Expr;
import dev.nopol.patch.Span;
import dev.nopol.rules.Hazard;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import java.util.List;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldWrite;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.reference.CtParameterReference;
import spoon.reflect.visitor.filter.TypeFilter;

/** What a new guard or clause keeps from happening. */
public final class SkippedWork {
  private static final String STORING = "(add|put|offer|push|insert|set)([A-Z]\\w*)?";

  private SkippedWork() {}

  /** Whether it quietly leaves something unstored, where room for it may be what is missing. */
  public static boolean losesAValue(Change change) {
    boolean refuses = change.site().isStatement() && change.jump().code().startsWith("throw");
    return !refuses && (losesAnArgument(change) || dropsAWriteThatOverran(change));
  }

  private static boolean dropsAWriteThatOverran(Change change) {
    Site site = change.site();
    List<Integer> overruns =
        site.crashesInItsMethod().stream()
            .filter(crash -> crash.kind() == Hazard.Kind.INDEX)
            .map(crash -> crash.frame().getLineNumber())
            .toList();
    return site
        .element
        .getParent(CtTypeMember.class)
        .getElements(new TypeFilter<CtArrayWrite<?>>(CtArrayWrite.class))
        .stream()
        .filter(write -> site.lineOf(write).filter(overruns::contains).isPresent())
        .flatMap(write -> ExprReader.readPure(site.parsed, write.getTarget()).stream())
        .map(Expr.Length::new)
        .anyMatch(
            length ->
                change.newClauses().stream().flatMap(Expr::nodes).anyMatch(length::equals)
                    && site.original().nodes().noneMatch(length::equals));
  }

  /** Not if the guard finds fault with an argument. */
  private static boolean losesAnArgument(Change change) {
    Site site = change.site();
    if (!site.isStatement()
        || change
            .decision()
            .nodes()
            .anyMatch(node -> site.scope.variables().get(node) == Scope.Origin.PARAMETER)) {
      return false;
    }
    int end = change.jump().isSkip() ? change.jump().skipTo() : site.scope.member().end();
    Span skipped = new Span(site.span().start(), end);
    return site
        .element
        .getParent()
        .getElements(new TypeFilter<CtExpression<?>>(CtExpression.class))
        .stream()
        .filter(
            work -> Positions.of(work).filter(span -> skipped.contains(span.start())).isPresent())
        .flatMap(work -> storedBy(work).stream())
        .anyMatch(
            value ->
                value instanceof CtVariableRead<?> read
                    && read.getVariable() instanceof CtParameterReference);
  }

  private static List<CtExpression<?>> storedBy(CtExpression<?> work) {
    if (work instanceof CtAssignment<?, ?> assignment
        && (assignment.getAssigned() instanceof CtFieldWrite
            || assignment.getAssigned() instanceof CtArrayWrite)) {
      return List.of(assignment.getAssignment());
    }
    return work instanceof CtInvocation<?> call
            && call.getExecutable().getSimpleName().matches(STORING)
        ? call.getArguments()
        : List.of();
  }
}
