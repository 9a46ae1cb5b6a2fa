package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The cheapest fixes of a round, each checked in clean state against more tests than were watched.
 */
final class Shortlist {

  private final PassingTests sampler;
  private final Suspicion suspicion;
  private final List<TestId> failing;
  private final List<TestId> mended;
  private final Predicate<Change> allowed;
  private final Set<TestId> failedEarly = new HashSet<>();
  private final Set<TestId> stubborn = new HashSet<>();
  private final Set<List<Object>> seenBefore = new HashSet<>();
  private final List<Fix> waiting = new ArrayList<>();
  private final List<Fix> verified = new ArrayList<>();

  /** Takes the tests that earlier rounds turned green as {@code mended}. */
  Shortlist(
      PassingTests sampler,
      Suspicion suspicion,
      List<TestResult> failing,
      List<TestId> mended,
      Predicate<Change> allowed) {
    this.mended = mended;
    this.sampler = sampler;
    this.suspicion = suspicion;
    this.failing = failing.stream().map(TestResult::id).toList();
    this.allowed = allowed;
    failing.stream()
        .filter(red -> red.outcome() == Outcome.FAILED)
        .forEach(red -> failedEarly.add(red.id()));
  }

  void addAll(List<Fix> fixes) {
    fixes.stream()
        .filter(fix -> allowed.test(fix.change()) && seenBefore.add(identityOf(fix)))
        .forEach(waiting::add);
  }

  /** The solver may find what a rule has found, in other words. */
  private static List<Object> identityOf(Fix fix) {
    return List.of(
        fix.site().id(),
        fix.change().action(),
        fix.site().isValue() ? fix.change().decision() : Shapes.normalForm(fix.change().decision()),
        fix.fixed().isEmpty());
  }

  List<Fix> fixes() {
    return verified.stream().filter(this::isInReach).toList();
  }

  /**
   * Whether the best fix mends a slip for every test that it can serve, which no value edit can
   * beat.
   */
  boolean mendsASlip() {
    return !verified.isEmpty()
        && verified.get(0).candidate().mendsASlip()
        && !verified.get(0).support().leavesRed()
        && verified.get(0).support().coverage().hasBothOutcomes();
  }

  /** The best fix's change, if it is a whole patch and plain enough to be worth a build by now. */
  Optional<Change> leader() {
    return verified.stream()
        .findFirst()
        .filter(fix -> mended.isEmpty() && fix.fixed().containsAll(failing) && fix.isPlain())
        .map(Fix::change);
  }

  /** Whether the best fix is a near edit, which little can beat. */
  boolean isNear() {
    return !verified.isEmpty() && verified.get(0).candidate().move().isNear();
  }

  /** Checks waiting fixes, cheapest first, for as long as they could make the list. */
  void verify(Function<Site, ProbedProgram> programs, Goal goal) {
    waiting.sort(Fix.CHEAPEST_FIRST);
    for (Optional<Fix> due = nextDue(); due.isPresent(); due = nextDue()) {
      Fix next = due.get();
      waiting.remove(next);
      check(next, programs.apply(next.site()), goal).ifPresent(verified::add);
      verified.replaceAll(
          fix -> hidesAWrongValue(fix, goal) ? fix.and(Feature.HIDES_A_WRONG_VALUE) : fix);
      verified.sort(Fix.CHEAPEST_FIRST);
    }
  }

  private Optional<Fix> nextDue() {
    return waiting.stream()
        .filter(this::isInReach)
        .findFirst()
        .filter(
            fix ->
                verified.size() < Budget.SHORTLISTED_FIXES
                    || fix.cost() < verified.get(Budget.SHORTLISTED_FIXES - 1).cost());
  }

  /** A wrong result that a value of the method explains is not to be steered round. */
  private boolean hidesAWrongValue(Fix fix, Goal goal) {
    return fix.invents()
        && !fix.undoes()
        && !Goal.crashes(goal.red())
        && !fix.circumstances().has(Feature.HIDES_A_WRONG_VALUE)
        && verified.stream()
            .anyMatch(
                other ->
                    other.site().isValue()
                        && other.site().isInSameMethodAs(fix.site())
                        && other.fixed().containsAll(fix.fixed())
                        && other.cost() < fix.cost() + Limits.RIVAL_MARGIN);
  }

  private boolean isInReach(Fix fix) {
    if (verified.isEmpty()) {
      return true;
    }
    Fix best = verified.get(0);
    return fix.cost() <= best.cost() + Limits.RIVAL_MARGIN
        || (fix.cost() <= best.cost() + Limits.CRASH_CHECK_MARGIN
            && CrashCheck.isSidesteppedBy(best)
            && CrashCheck.isAddedBy(fix));
  }

  /** What a fix must cost less than to be of interest. */
  double bound() {
    if (verified.isEmpty()) {
      return Limits.DEAREST_FIX;
    }
    Fix best = verified.get(0);
    boolean awaitsTheCheck =
        CrashCheck.isSidesteppedBy(best) && verified.stream().noneMatch(CrashCheck::isAddedBy);
    return best.cost() + (awaitsTheCheck ? Limits.CRASH_CHECK_MARGIN : Limits.RIVAL_MARGIN);
  }

  private Optional<Fix> check(Fix fix, ProbedProgram program, Goal goal) {
    if (goal.red().failsAfterLongWork()
        && fix.candidate().mendsASlip()
        && fix.fixed().containsAll(failing)) {
      // Few such fixes are refuted, and the proof runs the same long tests without probes.
      sampler.repaired(goal.red());
      return Optional.of(fix);
    }
    OutcomeCoverage known = fix.support().coverage();
    int rows = known.gaps(fix.candidate().move()).cost() > 0 ? Budget.ROWS_OF_A_CHECKED_TEST : 0;
    List<Expr> terms = Terms.of(fix.change().decision()).distinct().toList();
    List<Directive> changed = List.of(Directive.of(fix.change()).recording(terms, rows));
    boolean rival = !verified.isEmpty() && verified.get(0).cost() <= fix.cost();
    long work = rival ? Budget.RIVAL_CHECKING_WORK : Budget.CHECKING_WORK;

    List<TestId> wanted =
        failing.stream()
            .filter(test -> test.equals(goal.test()) || !sampler.isSlowOnceRepaired(test))
            .sorted(
                Comparator.comparing(test -> !test.equals(goal.test()) && !stubborn.contains(test)))
            .toList();
    List<Observation> seen =
        new ArrayList<>(
            program.runPatiently(batch(wanted, 0), changed, Isolation.FRESH_LOADER, false));
    // Even if this fix is refuted below, the next ones need not wait for the slow tests again.
    seen.stream().filter(Observation::passed).forEach(run -> sampler.repaired(run.result()));
    if (seen.stream().noneMatch(o -> o.test().equals(goal.test()) && goal.isMetBy(o.result()))) {
      return Optional.empty();
    }
    List<TestId> passing =
        new ArrayList<>(
            sampler.sample(suspicion.testsAt(fix.site()), goal.test(), Budget.CHECKED_TESTS, work));
    passing.removeAll(fix.support().unaffected());
    passing.addAll(0, sampler.quickOnceRepaired(mended, work));
    List<Observation> passed = new ArrayList<>();
    if (breaksOneOf(passing, program, changed, passed)) {
      return Optional.empty();
    }

    // Many tests that fail at one place have one cause; the proof runs those that are left out.
    // Once they have told fixes apart, a fix that none has refuted must face them all.
    boolean reachedByAll = suspicion.isReachedByAll(fix.site());

    for (int from = Budget.FAILING_TESTS_AT_ONCE;
        from < wanted.size()
            && !(reachedByAll
                && seen.stream().mapToLong(run -> Work.of(run.result())).sum() > work
                && (stubborn.isEmpty() || !seen.stream().allMatch(Observation::passed)));
        from += Budget.FAILING_TESTS_AT_ONCE) {
      seen.addAll(
          program.runPatiently(batch(wanted, from), changed, Isolation.SHARED_LOADER, false));
    }
    retryPatiently(seen, program, changed);
    Set<TestId> fixed = new LinkedHashSet<>(failing);
    for (Observation red : seen) {
      if (red.passed()) {
        sampler.repaired(red.result());
      } else {
        fixed.remove(red.test());
        stubborn.add(red.test());
        Debug.log(() -> fix + " leaves " + red.test().fullName() + " " + red.result().outcome());
      }
    }
    OutcomeCoverage coverage =
        known.and(
            Stream.concat(seen.stream(), passed.stream())
                .filter(run -> rows > 0 && run.passed())
                .map(run -> run.at(fix.site()).evaluator()));
    boolean leavesRed = reachedByAll && !fixed.containsAll(failing.subList(1, failing.size()));
    return Optional.of(fix.checked(fixed, coverage, leavesRed));
  }

  /** A test that failed early may now run into limits that were set by how far it got then. */
  private void retryPatiently(
      List<Observation> seen, ProbedProgram program, List<Directive> changed) {
    List<TestId> cutOff =
        seen.stream()
            .filter(run -> run.result().outcome() == Outcome.TIMED_OUT)
            .map(Observation::test)
            .filter(failedEarly::remove)
            .toList();
    for (Observation again : program.run(cutOff, changed, Isolation.FRESH_JVM, true)) {
      seen.replaceAll(run -> run.test().equals(again.test()) ? again : run);
    }
  }

  private static List<TestId> batch(List<TestId> tests, int from) {
    return tests.subList(from, Math.min(from + Budget.FAILING_TESTS_AT_ONCE, tests.size()));
  }

  /** Runs passing tests under the directives, and adds the runs to {@code seen}. */
  private boolean breaksOneOf(
      List<TestId> passing,
      ProbedProgram program,
      List<Directive> changed,
      List<Observation> seen) {
    Optional<TestId> broken =
        sampler.firstBroken(
            passing,
            tests -> {
              List<Observation> runs =
                  program.runPatiently(tests, changed, Isolation.SHARED_LOADER, true);
              seen.addAll(runs);
              return runs;
            },
            tests -> program.run(tests, List.of(), Isolation.SHARED_LOADER, true));
    broken.ifPresent(sampler::objected);
    return broken.isPresent();
  }
}
