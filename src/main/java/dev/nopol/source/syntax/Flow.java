package dev.nopol.source.syntax;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.CaseKind;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtBreak;
import spoon.reflect.code.CtCFlowBreak;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtCasePattern;
import spoon.reflect.code.CtFor;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtLiteral;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtSwitch;
import spoon.reflect.code.CtSwitchExpression;
import spoon.reflect.code.CtSynchronized;
import spoon.reflect.code.CtTry;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.code.CtWhile;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtType;

/** Where control can go from a statement. */
public final class Flow {
  private Flow() {}

  /** Whether execution can reach the statement's end. */
  public static boolean completes(@Nullable CtStatement statement) {
    if (statement instanceof CtCFlowBreak) {
      return false;
    } else if (statement instanceof CtBlock<?> block) {
      return block.getStatements().isEmpty() || completes(block.getLastStatement());
    } else if (statement instanceof CtIf branch) {
      return completes(branch.getThenStatement()) || completes(branch.getElseStatement());
    } else if (statement instanceof CtSynchronized locked) {
      return completes(locked.getBlock());
    } else if (statement instanceof CtTry attempt) {
      return completes(attempt.getBody())
          || attempt.getCatchers().stream().anyMatch(handler -> completes(handler.getBody()));
    } else if (statement instanceof CtSwitch<?> choice && !choice.getCases().isEmpty()) {

      // Without arrows, each case falls into the next.
      int first =
          choice.getCases().get(0).getCaseKind() == CaseKind.ARROW
              ? 0
              : choice.getCases().size() - 1;
      return breaks(choice)
          || choice.getCases().stream()
              .skip(first)
              .anyMatch(
                  branch ->
                      branch.getStatements().isEmpty() || completes(branch.getLastStatement()))
          || choice.getCases().stream().noneMatch(Flow::makesExhaustive);
    }
    boolean endless =
        (statement instanceof CtWhile loop && loop.getLoopingExpression() instanceof CtLiteral)
            || (statement instanceof CtFor counted && counted.getExpression() == null);
    return statement == null || !endless || breaks(statement);
  }

  /** Whether leaving the statement out keeps every variable assigned and every path ended. */
  public static boolean isSkippable(CtStatement statement) {
    List<CtVariableWrite<?>> writes =
        statement.filterChildren((CtVariableWrite<?> write) -> true).list();
    return completes(statement)
        && writes.stream()
            .map(write -> write.getVariable().getDeclaration())
            .noneMatch(
                written ->
                    written != null
                        && !written.hasParent(statement)
                        && (written.isFinal()
                            || (LocalVariables.isBlank(written)
                                && !LocalVariables.isWrittenBefore(
                                    written.getSimpleName(), written.getParent(), statement))));
  }

  /** The loop that {@code continue} would address from here. */
  public static Optional<CtLoop> loopAround(CtElement place) {
    for (CtElement outer = place.getParent();
        !(outer instanceof CtExecutable
            || outer instanceof CtSwitchExpression
            || outer instanceof CtType);
        outer = outer.getParent()) {
      if (outer instanceof CtLoop loop) {
        return Optional.of(loop);
      }
    }
    return Optional.empty();
  }

  /** Whether the statement is an {@code if} that only leaves early. */
  public static boolean isGuard(CtStatement statement) {
    return statement instanceof CtIf branch
        && branch.getElseStatement() == null
        && !completes(branch.getThenStatement());
  }

  /** The compiler demands that a switch with a pattern covers every value. */
  private static boolean makesExhaustive(CtCase<?> branch) {
    return branch.getCaseExpressions().isEmpty()
        || branch.getIncludesDefault()
        || branch.getCaseExpressions().stream().anyMatch(CtCasePattern.class::isInstance);
  }

  private static boolean breaks(CtStatement statement) {
    return statement.filterChildren((CtBreak jump) -> true).first() != null;
  }
}
