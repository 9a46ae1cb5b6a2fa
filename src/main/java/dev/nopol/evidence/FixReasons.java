package dev.nopol.evidence;

import dev.nopol.base.Wording;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.Bounds;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Places;
import dev.nopol.scoring.Reason;
import dev.nopol.search.CrashCheck;
import dev.nopol.search.Fix;
import dev.nopol.search.OutcomeCoverage;
import dev.nopol.search.Recency;
import dev.nopol.source.sites.SkippedWork;
import dev.nopol.source.sites.Surroundings;
import dev.nopol.testing.TestId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one fix's edit, place and tests say for and against it.
 *
 * @param crashed whether the code threw or hung in a test that the fix turns green
 */
record FixReasons(Fix fix, boolean crashed) {
  /** With fewer passing tests at a value, little rules out a chance fit. */
  private static final int TESTS_OF_A_TESTED_VALUE = 3;

  List<Reason> all() {
    return Stream.of(
            byOutcomes(),
            byFailingTests(),
            byPassingTests(),
            byEdit(),
            new NameReasons(fix).all(),
            byPlace())
        .flatMap(List::stream)
        .toList();
  }

  private List<Reason> byOutcomes() {
    OutcomeCoverage coverage = fix.support().coverage();
    if (fix.undoes()) {
      return List.of(Assurance.WAS_THERE_BEFORE.stated());
    } else if (fix.site().isValue()) {
      return when(
          fix.support().passingTests() < TESTS_OF_A_TESTED_VALUE, Doubt.BARELY_TESTED_VALUE);
    } else if (fix.hasOneOutcome()) {
      // The old code lives on behind such a check, whether or not a test gets there.
      return List.of((preventsTheCrash() ? Doubt.IDLE_CLAUSE : Doubt.ONE_OUTCOME).stated());
    }
    return List.of(
        (coverage.leavesNewClauseIdle() ? Doubt.IDLE_CLAUSE : Assurance.BOTH_OUTCOMES).stated());
  }

  /** The rows of one parameterized test are too much alike to count apart. */
  private List<Reason> byFailingTests() {
    return when(
        fix.fixed().stream().map(TestId::methodName).distinct().count() > 1,
        Assurance.MENDS_SEVERAL_TESTS);
  }

  private List<Reason> byPassingTests() {
    int changed = fix.support().changedTests();
    int watched = fix.support().passingTests();
    String tests = Wording.count(watched, "passing test");
    if (watched == 0) {
      return when(fix.invents() && !fix.undoes() && !preventsTheCrash(), Doubt.NO_PASSING_TEST);
    } else if (changed == 0) {
      return fix.site().isValue()
          ? List.of()
          : List.of(Assurance.KEEPS_PASSING_TESTS.stated(tests));
    }
    return fix.invents() && !fix.undoes()
        ? List.of(Doubt.CHANGES_PASSING_TESTS.stated(changed + " of the " + tests))
        : List.of();
  }

  private List<Reason> byEdit() {
    Features features = fix.features();
    Move move = fix.candidate().move();
    double excess = fix.excess();
    boolean extendsAList = fix.change().newClauses().stream().anyMatch(this::extendsAListByAValue);
    boolean throwing = fix.throwsWhatIsExpected();
    return Stream.of(
            when(!fix.invents(), Assurance.SMALL_EDIT),
            when(features.has(Feature.MOVED_BOUNDARY), Assurance.MOVES_A_BOUNDARY),
            when(preventsTheCrash(), Assurance.PREVENTS_THE_CRASH),
            when(preemptsACheck(), Doubt.PREEMPTS_A_CHECK),
            when(
                fix.invents() && !fix.undoes() && SkippedWork.losesAValue(fix.change()),
                Doubt.LOSES_A_VALUE),
            when(dropsANeededNullCheck(), Doubt.USE_LOSES_NULL_CHECK),
            when(move.dropsAClause() && !fix.undoes(), Doubt.REMOVES_A_CLAUSE),
            when(
                features.has(Feature.DROPS_A_CASE) || features.has(Feature.DROPS_A_LIVE_CASE),
                Doubt.DROPS_A_CASE),
            when(
                features.has(Feature.CODE_BECOMES_RANGE) && !fix.undoes(),
                Doubt.CODE_BECOMES_RANGE),
            when(movesABoundFar(), Doubt.MOVES_A_BOUND_FAR),
            when(features.has(Feature.INDEX_LOSES_CHECK), Doubt.INDEX_LOSES_CHECK),
            when(features.has(Feature.COUNTS_UP_TO_A_LENGTH), Doubt.COUNTS_UP_TO_A_LENGTH),
            when(
                fix.site().isLoopCondition()
                    && !crashed
                    && move == Move.ADDED_CLAUSE
                    && !fix.undoes(),
                Doubt.ENDS_A_SOUND_LOOP),
            when(extendsAList, Doubt.UNVOUCHED_LIST_MEMBER),
            when(!extendsAList && isSpecialCase(), Doubt.SPECIAL_CASE),
            when(
                fix.site().isValue() && move == Move.CONSTANT && !fix.undoes(),
                Doubt.CHANGES_A_CHOSEN_NUMBER),
            when(
                excess > 0,
                excess > Limits.FAR_FETCHED ? Doubt.FAR_FETCHED : Doubt.UNSUGGESTED_VALUES),
            when(move == Move.GUARD && !crashed && !throwing && !fix.undoes(), Doubt.STEERS_ROUND),
            when(throwing, Assurance.THROWS_AS_EXPECTED),
            when(features.has(Feature.HIDES_A_WRONG_VALUE), Doubt.HIDES_A_WRONG_VALUE))
        .flatMap(List::stream)
        .toList();
  }

  private List<Reason> byPlace() {
    return Stream.of(
            when(Places.isUnlikely(fix.circumstances()), Doubt.UNLIKELY_PLACE),
            when(isAwayFromTheCrash(), Doubt.AWAY_FROM_THE_CRASH),
            when(fix.support().recency() == Recency.ELSEWHERE, Doubt.AWAY_FROM_THE_CHANGE))
        .flatMap(List::stream)
        .toList();
  }

  /** A type test or a predicate may have taken the check's place, so the term must be gone. */
  private boolean dropsANeededNullCheck() {
    return !fix.undoes()
        && Shapes.clauses(fix.site().original()).stream()
            .filter(Shapes::isNullCheck)
            .map(check -> check.children().get(0))
            .filter(term -> fix.change().decision().nodes().noneMatch(term::equals))
            .anyMatch(new Surroundings(fix.site())::goesOnToUse);
  }

  /** A failing test says only which side of a bound its value belongs on, not where that lies. */
  private boolean movesABoundFar() {
    if (fix.candidate().move() != Move.CONSTANT || fix.undoes() || !fix.site().isCondition()) {
      return false;
    }
    List<Expr> before = fix.site().original().nodes().toList();
    List<Expr> after = fix.change().decision().nodes().toList();
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .anyMatch(i -> Bounds.liesFarFrom(after.get(i), before.get(i)));
  }

  private boolean preemptsACheck() {
    return fix.site().isStatement()
        && !fix.undoes()
        && !fix.change().isPrecondition()
        && new Surroundings(fix.site()).decidesOn(fix.change().decision());
  }

  /** A null does its harm far from where it comes in, so a null check is spared. */
  private boolean isAwayFromTheCrash() {
    return crashed
        && !fix.undoes()
        && !fix.throwsWhatIsExpected()
        && !preventsTheCrash()
        && fix.change().newClauses().stream().noneMatch(Shapes::isNullCheck)
        && !Places.isOnTheStack(fix.circumstances());
  }

  private boolean preventsTheCrash() {
    return crashed && CrashCheck.isAddedBy(fix);
  }

  private boolean extendsAListByAValue(Expr clause) {
    return fix.invents()
        && !fix.undoes()
        && ValueLists.extendsAList(fix.site().original(), clause)
        && clause.children().stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Literal
                        && !fix.site().vocabulary().constants().containsKey(part));
  }

  /** A value from the test, or a new equality with a number of no standing. */
  private boolean isSpecialCase() {
    if (fix.site().isStatement() && fix.change().jump().repeatsTestData()) {
      return true;
    }
    return fix.invents()
        && !fix.undoes()
        && fix.change().newClauses().stream()
            .anyMatch(
                clause ->
                    clause instanceof Expr.Binary test
                        && (test.op() == Op.EQ || test.op() == Op.NE)
                        && test.right() instanceof Expr.Literal literal
                        && literal.value() instanceof Number number
                        && Math.abs(number.doubleValue()) > 1
                        && !Literals.isNamed(literal));
  }

  static List<Reason> when(boolean holds, Finding finding) {
    return holds ? List.of(finding.stated()) : List.of();
  }
}
