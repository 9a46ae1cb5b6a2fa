package dev.nopol.source.sites;

import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.base.PowerfulNames;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Condition;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.source.syntax.StatementSpans;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtThrow;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtTypeMember;

/** The conditions and guards that a file had at an earlier commit and has since lost. */
public final class EarlierVersion {
  public static final EarlierVersion NONE = new EarlierVersion(List.of());

  private static final String RULE = "EarlierVersion";

  /** Lambdas, blocks and assignments, which the action would not publish. */
  private static final Pattern UNTAME =
      Pattern.compile("->|::|\\{|\\+\\+|--|<<=|>>=|(?<![=!<>])=(?!=)");

  private record Decision(ParsedFile file, CtExpression<?> element, Expr expr) {
    String method() {
      return methodAround(element);
    }

    /** What stays the same when a condition only moves within its method. */
    Map.Entry<String, Expr> key() {
      return Map.entry(method(), expr);
    }
  }

  private final List<Decision> lost;

  private EarlierVersion(List<Decision> lost) {
    this.lost = lost;
  }

  /** Reads the earlier content of a file against today's classes. */
  public static EarlierVersion of(ParsedFile now, Module module, byte[] content) {
    SourceFile source = now.source;
    SourceFile then = new SourceFile(source.path(), source.name(), content, source.charset());
    try {
      ParsedFile earlier = new ParsedFile(then, SpoonParser.parseText(module, then), now.library);
      List<Map.Entry<String, Expr>> unmatched =
          new ArrayList<>(decisions(now).stream().map(Decision::key).toList());
      List<Decision> lost = new ArrayList<>();
      for (Decision old : decisions(earlier)) {
        boolean kept = unmatched.remove(old.key());
        if (!kept && !isPowerful(then.text(Positions.of(old.element()).orElseThrow()))) {
          lost.add(old);
        }
      }
      return new EarlierVersion(lost);
    } catch (RuntimeException unreadable) {
      // The earlier file need not even be Java, and the search can do without it.
      Debug.log(() -> "earlier " + source.name() + ": " + Debug.describe(unreadable));
      return NONE;
    }
  }

  /** The lost conditions of the site's method that could decide at the site. */
  public List<Candidate> candidatesAt(Site site) {
    return lostAround(site.element)
        .filter(unused -> !site.isValue())
        .flatMap(decision -> candidates(decision, site))
        .filter(candidate -> fits(candidate.expr(), site))
        .distinct()
        .limit(Budget.LOST_DECISIONS)
        .toList();
  }

  /** How the lost guards of the statement's method left it. */
  List<Jump> exitsAt(CtStatement statement, Predicate<CtStatement> isInScope) {
    return lostAround(statement)
        .flatMap(guard -> exitOf(guard, isInScope).stream())
        .distinct()
        .limit(Budget.LOST_DECISIONS)
        .toList();
  }

  private Stream<Decision> lostAround(CtElement place) {
    return lost.stream().filter(decision -> decision.method().equals(methodAround(place)));
  }

  /** A lost {@code if} may have left early, or have stood around the statements. */
  private static Stream<Candidate> candidates(Decision decision, Site site) {
    if (site.isCondition()) {
      return Stream.of(
          new Candidate(
              decision.expr(), RULE, Move.EARLIER, Features.of(Feature.EARLIER_CONDITION)));
    }
    return Stream.of(decision.expr(), Logic.not(decision.expr()))
        .filter(guard -> decision.element().getParent() instanceof CtIf)
        .map(guard -> new Candidate(guard, RULE, Move.GUARD, Features.of(Feature.EARLIER_GUARD)));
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

  private static Optional<Jump> exitOf(Decision guard, Predicate<CtStatement> isInScope) {
    if (!(guard.element().getParent() instanceof CtIf branch
        && branch.getThenStatement() instanceof CtBlock<?> body
        && body.getStatements().size() == 1)) {
      return Optional.empty();
    }
    CtStatement exit = body.getStatement(0);
    if (!(exit instanceof CtReturn || exit instanceof CtThrow) || !isInScope.test(exit)) {
      return Optional.empty();
    }
    SourceFile then = guard.file().source;
    String code = then.text(StatementSpans.of(then, exit));
    String oneLine = JavaText.oneLine(code);
    // A comment or a text block does not survive being put on one line.
    boolean joins = code.equals(oneLine) || !(code.contains("//") || code.contains("\"\"\""));
    Jump.Origin origin =
        exit instanceof CtThrow ? Jump.Origin.EXPECTED_EXCEPTION : Jump.Origin.CODE;
    return joins && !isPowerful(code) && !UNTAME.matcher(JavaText.blanked(code)).find()
        ? Optional.of(new Jump(oneLine, 0, Features.of(Feature.EARLIER_EXIT), origin))
        : Optional.empty();
  }

  private static boolean isPowerful(String code) {
    Set<String> names = JavaText.names(code).keySet();
    return !Collections.disjoint(names, PowerfulNames.CLASSES)
        || !Collections.disjoint(names, PowerfulNames.METHODS);
  }

  private static List<Decision> decisions(ParsedFile file) {
    List<Decision> found = new ArrayList<>();
    for (CtElement type : file.types) {
      type.filterChildren((CtExpression<?> e) -> !e.isImplicit() && Decisions.isDecision(e))
          .forEach(
              (CtExpression<?> element) ->
                  ExprReader.readCondition(file, element)
                      .map(Condition::expr)
                      .filter(expr -> expr.type().isBoolean())
                      .ifPresent(expr -> found.add(new Decision(file, element, expr))));
    }
    return found;
  }

  private static String methodAround(CtElement place) {
    return place.getParent(CtTypeMember.class).getSimpleName();
  }
}
