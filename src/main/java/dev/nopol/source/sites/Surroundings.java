package dev.nopol.source.sites;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Printer;
import dev.nopol.patch.Span;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtWhile;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtTypeMember;

/** How a site stands to the statements around it. */
public record Surroundings(Site site) {
  private static final int MOST_COUNTED_STATEMENTS = 5;

  /** Whether the site is a condition that chose the branch in which the line stands. */
  public boolean leadsTo(int line) {
    return site.isCondition()
        && site.element.getParent() instanceof CtIf branch
        && Stream.<@Nullable CtStatement>of(branch.getThenStatement(), branch.getElseStatement())
            .filter(Objects::nonNull)
            .flatMap(
                side ->
                    side instanceof CtBlock<?> block
                        ? block.getStatements().stream()
                        : Stream.of(side))
            .filter(CtThrow.class::isInstance)
            .flatMap(thrown -> Positions.of(thrown).stream())
            .anyMatch(
                thrown ->
                    site.file().lineOf(thrown.start()) <= line
                        && line <= site.file().lineOf(thrown.end() - 1));
  }

  /**
   * The first lines that a condition sends execution to, or all that a guard could keep it from.
   */
  public List<Integer> controlledLines() {
    if (site.isStatement()) {
      int end = Positions.of(site.element.getParent()).orElse(site.span()).end();
      return IntStream.rangeClosed(site.line(), site.file().lineOf(end)).boxed().toList();
    }
    if (site.isValue()) {
      return List.of();
    }
    List<@Nullable CtElement> targets = new ArrayList<>();
    CtStatement statement = site.element.getParent(CtStatement.class);
    if (statement instanceof CtIf branch) {
      targets.add(branch.getThenStatement());
      targets.add(branch.getElseStatement() == null ? next(branch) : branch.getElseStatement());
    } else if (statement instanceof CtLoop loop) {
      targets.add(loop.getBody());
      targets.add(next(loop));
    }
    return targets.stream()
        .filter(Objects::nonNull)
        .map(t -> t instanceof CtBlock<?> b && !b.getStatements().isEmpty() ? b.getStatement(0) : t)
        .flatMap(target -> site.lineOf(target).stream())
        .toList();
  }

  /** The name of the variable or method that gets the site's value; empty if there is none. */
  public String purpose() {
    CtElement parent = site.element.getParent();
    return parent instanceof CtReturn ? site.methodName() : LocalVariables.assignedBy(parent);
  }

  /**
   * Whether the rest of the site's statement, such as the branches of its {@code if}, names the
   * term.
   */
  public boolean goesOnToUse(Expr term) {
    return Optional.ofNullable(site.element.getParent(CtStatement.class))
        .flatMap(Positions::of)
        .filter(statement -> statement.end() > site.span().end())
        .map(statement -> site.file().text(new Span(site.span().end(), statement.end())))
        .filter(
            Pattern.compile("(?<![\\w.])" + Pattern.quote(Printer.print(term)) + "(?!\\w)")
                .asPredicate())
        .isPresent();
  }

  /** Whether the site is an {@code if} or a loop that tests just this, or its opposite. */
  public boolean decidesOn(Expr test) {
    CtExpression<?> own =
        site.element instanceof CtIf branch
            ? branch.getCondition()
            : site.element instanceof CtWhile loop ? loop.getLoopingExpression() : null;
    return Optional.ofNullable(own)
        .flatMap(condition -> ExprReader.readPure(site.parsed, condition))
        .map(Shapes::normalForm)
        .filter(
            form -> Stream.of(test, Logic.not(test)).map(Shapes::normalForm).anyMatch(form::equals))
        .isPresent();
  }

  /** How a guard here departs from where people put them: early, after others. */
  public Features placement() {
    if (!(site.element.getParent() instanceof CtStatementList block) || !site.isStatement()) {
      return Features.NONE;
    }
    List<CtStatement> before =
        block.getStatements().stream()
            .takeWhile(s -> !LocalVariables.isSame(s, site.element))
            .toList();
    long work =
        before.stream()
            .filter(s -> !Flow.isGuard(s) && !LocalVariables.isConstructorCall(s))
            .count();
    int depth = 0;
    for (CtElement outer = block; !(outer instanceof CtTypeMember); outer = outer.getParent()) {
      depth += outer instanceof CtStatementList ? 1 : 0;
    }
    return Features.NONE
        .and(Feature.STATEMENT_BEFORE_THE_GUARD, (double) Math.min(MOST_COUNTED_STATEMENTS, work))
        .and(Feature.NESTED_GUARD, depth - 1)
        .andIf(Flow.isGuard((CtStatement) site.element), Feature.BEFORE_ANOTHER_GUARD);
  }

  private static @Nullable CtStatement next(CtStatement statement) {
    if (!(statement.getParent() instanceof CtStatementList block)) {
      return null;
    }
    return block.getStatements().stream()
        .dropWhile(earlier -> !LocalVariables.isSame(earlier, statement))
        .skip(1)
        .findFirst()
        .orElse(null);
  }
}
