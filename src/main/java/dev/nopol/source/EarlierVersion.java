package dev.nopol.source;

import dev.nopol.synthesis.Expr;
import dev.nopol.synthesis.Logic;
import dev.nopol.synthesis.search.Candidate;
import dev.nopol.synthesis.search.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtIf;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtTypeMember;

/** The conditions that a file had at an earlier commit and has since lost. */
public final class EarlierVersion {
  /** Dearer than a changed operator, which would keep the rest of what the author meant. */
  private static final double CONDITION_COST = 2.0;

  private static final double GUARD_COST = 2.5;
  private static final int MOST_AT_A_SITE = 8;

  private record Decision(String method, boolean ofAnIf, Expr expr) {}

  private final List<Decision> lost;

  /** Reads the earlier content of the site's file against today's classes. */
  public EarlierVersion(Site site, byte[] content) {
    ParsedFile now = site.parsed;
    SourceFile then =
        new SourceFile(now.source.path(), now.source.name(), content, now.source.charset());
    this.lost =
        new ArrayList<>(
            decisions(
                new ParsedFile(
                    then, SpoonParser.parseText(now.library.module(), then), now.library)));
    decisions(now).forEach(lost::remove);
  }

  /** The lost conditions of the site's method that could decide at the site. */
  public List<Candidate> candidatesAt(Site site) {
    return lost.stream()
        .filter(decision -> decision.method().equals(site.methodName()))
        .flatMap(decision -> candidates(decision, site))
        .filter(candidate -> fits(candidate.expr(), site))
        .distinct()
        .limit(MOST_AT_A_SITE)
        .toList();
  }

  /** A lost {@code if} may have left early, or have stood around the statements. */
  private static Stream<Candidate> candidates(Decision decision, Site site) {
    if (site.isCondition()) {
      return Stream.of(new Candidate(decision.expr(), CONDITION_COST, Move.EARLIER));
    }
    return Stream.of(decision.expr(), Logic.not(decision.expr()))
        .filter(guard -> decision.ofAnIf())
        .map(guard -> new Candidate(guard, GUARD_COST, Move.GUARD));
  }

  /** A probe can run only those opaque parts that the site still has. */
  private static boolean fits(Expr decision, Site site) {
    return !decision.equals(site.original())
        && site.admits(decision)
        && decision
            .nodes()
            .filter(Expr.Opaque.class::isInstance)
            .allMatch(opaque -> site.condition().opaques().contains(opaque));
  }

  private static List<Decision> decisions(ParsedFile file) {
    return file.types.stream()
        .flatMap(
            type ->
                type
                    .filterChildren(
                        (CtElement element) ->
                            !element.isImplicit() && SiteFinder.isDecision(element))
                    .<CtExpression<?>>list()
                    .stream())
        .flatMap(expression -> read(file, expression).stream())
        .toList();
  }

  private static Optional<Decision> read(ParsedFile file, CtExpression<?> expression) {
    return ExprReader.readCondition(file, expression)
        .map(Condition::expr)
        .filter(expr -> expr.type().isBoolean())
        .map(
            expr ->
                new Decision(
                    expression.getParent(CtTypeMember.class).getSimpleName(),
                    expression.getParent() instanceof CtIf,
                    expr));
  }
}
