package dev.nopol.source.sites;

import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.Span;
import dev.nopol.source.syntax.Scope;
import java.util.List;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldWrite;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.reference.CtParameterReference;
import spoon.reflect.visitor.filter.TypeFilter;

/** What a new guard keeps from happening. */
public final class SkippedWork {
  private static final String STORING = "(add|put|offer|push|insert|set)([A-Z]\\w*)?";

  private SkippedWork() {}

  /** Whether it quietly leaves a parameter unstored, though it finds fault with none. */
  public static boolean losesAnArgument(Change change) {
    Site site = change.site();
    if (!site.isStatement()
        || change.jump().code().startsWith("throw")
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
        .filter(work -> Span.of(work).filter(span -> skipped.contains(span.start())).isPresent())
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
