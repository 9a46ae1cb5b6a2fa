package dev.nopol.source.sites;

import dev.nopol.base.Debug;
import dev.nopol.patch.Span;
import dev.nopol.source.Condition;
import dev.nopol.source.Expectation;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.rewrites.Editable;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.StatementSpans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtPattern;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtUnaryOperator;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtType;

/** Finds the sites of a file that lie on the given lines. */
public final class SiteFinder {
  private final ParsedFile file;
  private final Set<Integer> executedLines;
  private final Set<SiteKind> kinds;
  private final Expectation expectation;
  private final AtomicInteger ids;
  private final List<Site> sites = new ArrayList<>();

  private SiteFinder(
      ParsedFile file,
      Set<Integer> executedLines,
      Set<SiteKind> kinds,
      Expectation expectation,
      AtomicInteger ids) {
    this.file = file;
    this.executedLines = executedLines;
    this.kinds = kinds;
    this.expectation = expectation;
    this.ids = ids;
  }

  /** A site that cannot be read costs that site alone, and is named in {@code problems}. */
  public static List<Site> find(
      ParsedFile file,
      Set<Integer> executedLines,
      Set<SiteKind> kinds,
      Expectation expectation,
      AtomicInteger ids,
      List<String> problems) {
    SiteFinder finder = new SiteFinder(file, executedLines, kinds, expectation, ids);
    for (CtType<?> type : file.types) {
      for (CtElement element : type.filterChildren(finder::isExecuted).<CtElement>list()) {
        finder.read(element, () -> finder.visit(element), problems);
      }
    }
    if (kinds.contains(SiteKind.VALUE)) {
      for (Editable each : Editable.allIn(file, expectation)) {
        if (each.lines().anyMatch(executedLines::contains)) {
          finder.read(
              each.element,
              () -> finder.sites.add(new Site(ids.getAndIncrement(), each, expectation)),
              problems);
        }
      }
    }
    for (Span body : file.unreadBodies()) {
      int first = file.source.lineOf(body.start());
      if (IntStream.rangeClosed(first, file.source.lineOf(body.end()))
          .anyMatch(executedLines::contains)) {
        problems.add(
            file.source.name()
                + ":"
                + first
                + " was not searched: the parser cannot read the code in these braces.");
      }
    }
    return finder.sites;
  }

  private void read(CtElement element, Runnable reading, List<String> problems) {
    try {
      reading.run();
    } catch (RuntimeException fault) {
      problems.add(
          file.source.name()
              + ":"
              + element.getPosition().getLine()
              + " could not be read: "
              + Debug.describe(fault));
    }
  }

  private boolean isExecuted(CtElement element) {
    if (!(element instanceof CtStatement || element instanceof CtExpression)
        || element.isImplicit()) {
      return false;
    }
    // A condition's bytecode may carry the line of its statement.
    CtElement whole = element instanceof CtExpression ? element.getParent(CtStatement.class) : null;
    return Positions.of(element)
        .filter(
            span ->
                IntStream.rangeClosed(
                        file.source.lineOf(
                            (whole == null
                                        || (element instanceof CtStatement
                                            && !Decisions.isDecision(element))
                                    ? span
                                    : Positions.of(whole).orElse(span))
                                .start()),
                        file.source.lineOf(span.end() - 1))
                    .anyMatch(executedLines::contains))
        .isPresent();
  }

  private void visit(CtElement element) {
    if (element instanceof CtExpression<?> expression && Decisions.isDecision(element)) {
      if (kinds.contains(SiteKind.CONDITION)) {
        addCondition(expression);
      }
      return;
    }
    if (kinds.contains(SiteKind.STATEMENT)
        && element instanceof CtStatement statement
        && StatementSpans.isGuardable(statement)) {
      addStatement(statement);
    }
  }

  private void addCondition(CtExpression<?> expression) {
    if (expression.filterChildren((CtPattern pattern) -> true).first() != null) {
      addAroundBindings(expression);
      return;
    }
    ExprReader.readCondition(file, expression)
        .filter(condition -> condition.expr().type().isBoolean())
        .ifPresent(condition -> add(expression, condition));
  }

  private void add(CtExpression<?> expression, Condition read) {
    Span span = Objects.requireNonNull(read.spans().get(read.expr()));
    Scope scope = Scope.at(file, expression).including(read.expr());
    sites.add(
        new Site(
            ids.getAndIncrement(), file, expression, span, scope, read, List.of(), expectation));
  }

  /** A probe around a pattern would end its binding's scope, so each other clause is a site. */
  private void addAroundBindings(CtExpression<?> expression) {
    if (expression instanceof CtUnaryOperator<?> not) {
      addCondition(not.getOperand());
    } else if (expression instanceof CtBinaryOperator<?> pair
        && (pair.getKind() == BinaryOperatorKind.AND || pair.getKind() == BinaryOperatorKind.OR)) {
      addCondition(pair.getLeftHandOperand());
      addCondition(pair.getRightHandOperand());
    }
  }

  private void addStatement(CtStatement statement) {
    Span span = StatementSpans.of(file.source, statement);
    Scope scope = Scope.at(file, statement);
    List<Jump> jumps = new ArrayList<>(StatementSpans.skips(file.source, statement));
    jumps.addAll(new Exits(file, statement, scope, expectation).all());
    jumps.sort(Comparator.comparingDouble(Jump::cost));
    if (!jumps.isEmpty()) {
      sites.add(
          new Site(ids.getAndIncrement(), file, statement, span, scope, null, jumps, expectation));
    }
  }
}
