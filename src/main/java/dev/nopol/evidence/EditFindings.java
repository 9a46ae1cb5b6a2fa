package dev.nopol.evidence;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Terms;
import dev.nopol.patch.Replacement;
import dev.nopol.rules.Bounds;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.sites.Surroundings;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.testing.TestId;
import dev.nopol.trial.Fix;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the edit of one expression, its place and its tests say for and against it. */
final class EditFindings {
  /** With fewer passing tests at a value, little rules out a chance fit. */
  private static final int TESTS_OF_A_TESTED_VALUE = 3;

  private static final List<Feature> ON_THE_STACK =
      List.of(
          Feature.AT_THE_CRASH,
          Feature.LEADS_TO_THE_THROW,
          Feature.ON_THE_STACK,
          Feature.METHOD_ON_THE_STACK);

  /** Words that many a test's name and many a condition share by chance. */
  private static final Set<String> COMMON_WORDS =
      Names.words("to of in for equal value string type return throw new exception");

  private final Fix.Probed fix;
  private final Features features;
  private final Change change;
  private final Site site;
  private final Move move;
  private final boolean crashed;

  /** {@code crashed} says whether the code threw or hung in a test that the fix turns green. */
  EditFindings(Fix.Probed fix, Features features, boolean crashed) {
    this.fix = fix;
    this.features = features;
    this.change = fix.change();
    this.site = fix.site();
    this.move = fix.candidate().move();
    this.crashed = crashed;
  }

  /**
   * A check speaks for itself only where no smaller edit cures the crash: where it {@code leads}.
   */
  Rating addTo(Rating rating, boolean leads, Set<TestId> fixed) {
    return rating
        .andIf(isNamedByOneOf(fixed), Finding.NAMED_BY_THE_TEST)
        .andIf(leads && checksForTheCrash() && !rating.isVetoed(), Finding.CHECKS_FOR_THE_CRASH)
        .andIf(change.throwsWhatIsExpected(), Finding.THROWS_AS_EXPECTED)
        .andIf(isBarelyTested(), Finding.BARELY_TESTED)
        .andIf(dropsACheck(), Finding.DROPS_A_CHECK)
        .andIf(takesAValueFromTheTest(), Finding.VALUE_FROM_THE_TEST)
        .andIf(isAwayFromTheCrash(), Finding.AWAY_FROM_THE_CRASH);
  }

  /** A test is named after its method and class anyway, so their words do not count. */
  private boolean isNamedByOneOf(Set<TestId> tests) {
    Replacement edit = ChangeWriter.write(change);
    Set<String> brought = new HashSet<>(Names.words(edit.after()));
    brought.removeAll(COMMON_WORDS);
    brought.removeAll(
        Names.words(
            edit.before() + " " + site.methodName() + " " + site.file().path().getFileName()));
    return tests.stream()
        .anyMatch(test -> !Collections.disjoint(Names.words(test.methodName()), brought));
  }

  private boolean checksForTheCrash() {
    return crashed
        && (move == Move.ADDED_CLAUSE || move == Move.GUARD)
        && change.newClauses().stream()
            .allMatch(
                clause ->
                    (Shapes.isNullCheck(clause) && site.wasNullInTheCrash(clause.children().get(0)))
                        || Hazard.isAvertedBy(clause, site.original(), fix.edits().vocabulary()));
  }

  /** The old code lives on behind a crash's check, whether or not a test gets there. */
  private boolean isBarelyTested() {
    if (site.isValue()) {
      return fix.passingTests() < TESTS_OF_A_TESTED_VALUE;
    }
    return !checksForTheCrash()
        && (!fix.coverage().hasBothOutcomes()
            || fix.coverage().leavesNewClauseIdle()
            || (fix.invents() && fix.passingTests() == 0));
  }

  private boolean dropsACheck() {
    if (site.isValue()) {
      return change.variant().dropsCode();
    }
    if (site.isStatement()) {
      return !change.isPrecondition() && new Surroundings(site).decidesOn(change.decision());
    }
    List<Expr> kept = Shapes.clauses(change.decision());
    List<Expr> gone =
        Shapes.clauses(site.original()).stream()
            .filter(
                clause ->
                    !kept.contains(clause)
                        && kept.stream().noneMatch(other -> grewFrom(other, clause)))
            .toList();
    // To strike one named case from a list changes nothing but the failing test's own case.
    boolean strikesACase =
        move == Move.REMOVED_CLAUSE && gone.stream().allMatch(ValueLists::namesACase);
    boolean keepsOnlyAPart =
        move == Move.VARIABLE
            && features.has(Feature.DROPPED_NODE)
            && Terms.of(site.original()).toList().containsAll(Terms.of(change.decision()).toList())
            && !Terms.of(change.decision())
                .toList()
                .containsAll(Terms.of(site.original()).toList());
    return (move.dropsAClause() && !gone.isEmpty() && !strikesACase)
        || keepsOnlyAPart
        || Stream.of(Feature.DROPS_A_CASE, Feature.DROPS_A_LIVE_CASE, Feature.INDEX_LOSES_CHECK)
            .anyMatch(features::has)
        || gone.stream().filter(Shapes::isNullCheck).anyMatch(this::isStillNeeded);
  }

  /** A comparison lives on if one of its sides only gained a term. */
  private static boolean grewFrom(Expr now, Expr old) {
    return now instanceof Expr.Binary after
        && old instanceof Expr.Binary before
        && before.op().isComparison()
        && after.op() == before.op()
        && after.left().nodes().anyMatch(before.left()::equals)
        && after.right().nodes().anyMatch(before.right()::equals);
  }

  /** A type test or a predicate may have taken a null check's place, so the term must be gone. */
  private boolean isStillNeeded(Expr nullCheck) {
    Expr term = nullCheck.children().get(0);
    return change.decision().nodes().noneMatch(term::equals)
        && new Surroundings(site).goesOnToUse(term);
  }

  private boolean takesAValueFromTheTest() {
    if (move == Move.CONSTANT) {
      return site.isValue() || movesABoundFar();
    }
    return (site.isStatement() && change.jump().repeatsTestData())
        || (fix.invents() && change.newClauses().stream().anyMatch(this::singlesOutAValue));
  }

  /** A failing test says only which side of a bound its value belongs on, not where that lies. */
  private boolean movesABoundFar() {
    List<Expr> before = site.original().nodes().toList();
    List<Expr> after = change.decision().nodes().toList();
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .anyMatch(i -> Bounds.liesFarFrom(after.get(i), before.get(i)));
  }

  /** A list's new member that the file never names, or an equality with a number of no standing. */
  private boolean singlesOutAValue(Expr clause) {
    if (ValueLists.extendsAList(site.original(), clause)) {
      return clause.children().stream()
          .filter(Expr.Literal.class::isInstance)
          .anyMatch(value -> !fix.edits().vocabulary().constants().containsKey(value));
    }
    return clause instanceof Expr.Binary test
        && (test.op() == Op.EQ || test.op() == Op.NE)
        && test.right() instanceof Expr.Literal literal
        && literal.value() instanceof Number number
        && Math.abs(number.doubleValue()) > 1
        && !Literals.isNamed(literal);
  }

  /** A null does its harm far from where it comes in, so a null check is spared. */
  private boolean isAwayFromTheCrash() {
    return crashed
        && !change.throwsWhatIsExpected()
        && !checksForTheCrash()
        && change.newClauses().stream().noneMatch(Shapes::isNullCheck)
        && ON_THE_STACK.stream().noneMatch(features::has);
  }
}
