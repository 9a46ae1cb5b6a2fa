package dev.nopol.source.syntax;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Jump;
import java.util.ArrayList;
import java.util.List;
import spoon.reflect.code.CaseKind;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtCFlowBreak;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtYieldStatement;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtType;

/** Where statements begin and end in the text, and which stretches of them a guard may skip. */
public final class StatementSpans {
  private static final int MOST_SKIPPED = 3;

  private StatementSpans() {}

  /** Whether another statement could be written just before this one. */
  public static boolean isGuardable(CtStatement statement) {
    if (!(statement.getParent() instanceof CtStatementList block)
        || statement instanceof CtType
        || statement instanceof CtBlock
        || statement.getLabel() != null
        || followsAnArrow(statement)
        || (statement instanceof CtIf && block.isImplicit())) {
      return false;
    }
    List<CtStatement> rest = from(statement);
    int index = block.getStatements().size() - rest.size();
    // In "int a, b;" both declarations begin at the same place.
    boolean sharesStart = index > 0 && start(block.getStatement(index - 1)) == start(statement);
    // Only a statement that is already there shows that the language level allows one before
    // super().
    return !sharesStart && !(index == 0 && LocalVariables.isConstructorCall(statement));
  }

  /** Whether it is all that follows a case's arrow, where one statement at most may stand. */
  public static boolean followsAnArrow(CtElement statement) {
    CtElement block = statement.getParent();
    return (block instanceof CtCase<?> branch && branch.getCaseKind() == CaseKind.ARROW)
        || (block.isImplicit() && block.getParent() instanceof CtCase);
  }

  /** The statement with its semicolon. */
  public static Span of(SourceFile file, CtStatement statement) {
    Span span = Positions.of(statement).orElseThrow();
    String text = file.text();
    int next = span.end();
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    boolean cutShort = text.charAt(span.end() - 1) != ';' && text.startsWith(";", next);
    return cutShort ? new Span(span.start(), next + 1) : span;
  }

  /** Whether the statement is the body of an {@code if} or a loop, without braces. */
  public static boolean isUnbraced(CtStatement statement) {
    return statement.getParent() instanceof CtBlock<?> block && block.isImplicit();
  }

  public static boolean isLast(CtStatement statement) {
    return from(statement).size() == 1;
  }

  /** Skips of the statement alone, of a few that follow it, and of the rest of its block. */
  public static List<Jump> skips(SourceFile file, CtStatement statement) {
    List<CtStatement> rest = from(statement);
    List<CtStatement> plain = rest.stream().takeWhile(StatementSpans::isPlain).toList();
    List<Jump> skips = new ArrayList<>();
    for (int count = 1; count <= rest.size(); count++) {
      CtStatement last = rest.get(count - 1);
      if (!(Flow.isSkippable(last) || (count == 1 && isOptionalExit(last)))
          || last.isImplicit()
          || LocalVariables.isConstructorCall(last)) {
        break;
      }
      boolean toEnd = count == rest.size();
      boolean wanted =
          count <= plain.size()
              ? count <= MOST_SKIPPED || count == plain.size()
              : toEnd && statement.getParent() instanceof CtBlock;
      // These are written as another clause, and as an early exit.
      boolean saidOtherwise =
          count == 1
              ? statement instanceof CtIf branch && branch.getElseStatement() == null
              : toEnd && endsMethodOrRound(statement);
      if (wanted && !saidOtherwise) {
        skips.add(
            new Jump(
                "",
                of(file, last).end(),
                Features.NONE
                    .and(Feature.FURTHER_SKIPPED_STATEMENT, Math.min(MOST_SKIPPED, count - 1))
                    .andIf(!Flow.completes(last), Feature.SKIPS_AN_EXIT),
                Jump.Origin.CODE));
      }
    }
    return skips;
  }

  /**
   * Where a labelled block must open so that it can end at {@code skipTo}. Blocks of different
   * skips nest, because those that hold no declaration all open where their stretch does.
   */
  public static int labelStart(SourceFile file, CtStatement statement, int skipTo) {
    List<CtStatement> all = ((CtStatementList) statement.getParent()).getStatements();
    int first = all.size() - from(statement).size();
    boolean toEnd =
        statement.getParent() instanceof CtBlock
            && !all.get(all.size() - 1).isImplicit()
            && of(file, all.get(all.size() - 1)).end() == skipTo;
    while (first > 0
        && (toEnd
            ? !LocalVariables.isConstructorCall(all.get(first - 1))
            : isPlain(all.get(first - 1)))) {
      first--;
    }
    return start(all.get(first));
  }

  /** Whether the end of the statement's block is the end of its method, or of a loop's round. */
  static boolean endsMethodOrRound(CtStatement statement) {
    CtElement owner = statement.getParent().getParent();
    return owner instanceof CtMethod || owner instanceof CtLoop;
  }

  /** Whether the statement leaves from a block whose end the code after it already reckons with. */
  public static boolean isOptionalExit(CtStatement statement) {
    CtElement owner = statement.getParent().getParent();
    // As all that an if does, it is written as another clause.
    boolean inBranch =
        owner instanceof CtIf branch
            && branch.getElseStatement() == null
            && ((CtStatementList) statement.getParent()).getStatements().size() > 1
            && LocalVariables.bindings(branch.getCondition(), false).isEmpty();
    return statement instanceof CtCFlowBreak
        && !(statement instanceof CtYieldStatement)
        && statement.getParent() instanceof CtBlock
        && (inBranch || owner instanceof CtLoop);
  }

  private static boolean isPlain(CtStatement statement) {
    return !(statement instanceof CtLocalVariable || statement instanceof CtType)
        && !statement.isImplicit()
        && !LocalVariables.isConstructorCall(statement)
        && LocalVariables.boundAfter(statement).isEmpty();
  }

  private static int start(CtStatement statement) {
    return Positions.of(statement).map(Span::start).orElse(-1);
  }

  private static List<CtStatement> from(CtStatement statement) {
    return ((CtStatementList) statement.getParent())
        .getStatements().stream()
            .dropWhile(earlier -> !LocalVariables.isSame(earlier, statement))
            .toList();
  }
}
