package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.source.Change;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The cheapest fixes of a round, each checked in clean state against more tests than were watched.
 */
final class Shortlist {
  private static final int LENGTH = 6;
  private static final int MOST_TESTS = 400;
  private static final int FAILING_AT_ONCE = 60;
  private static final int ROWS_PER_TEST = 50;
  private static final Duration TESTING_TIME = Duration.ofSeconds(2);
  private static final Duration RIVAL_TIME = Duration.ofMillis(800);

  private final PassingTests sampler;
  private final Suspicion suspicion;
  private final List<TestId> failing;
  private final List<TestId> mended;
  private final Predicate<Change> allowed;
  private final Set<TestId> failedEarly = new HashSet<>();
  private final Set<TestId> stubborn = new HashSet<>();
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
    fixes.stream().filter(fix -> allowed.test(fix.change())).forEach(waiting::add);
  }

  List<Fix> fixes() {
    return verified.stream().filter(this::isInReach).toList();
  }

  /** Whether the best fix is a near edit, which little can beat. */
  boolean isNear() {
    return !verified.isEmpty() && verified.get(0).candidate().move().isNear();
  }

  /** Checks waiting fixes, cheapest first, for as long as they could make the list. */
  void verify(ProbedProgram program, Goal goal) {
    waiting.sort(Fix.CHEAPEST_FIRST);
    while (!waiting.isEmpty()
        && isInReach(waiting.get(0))
        && (verified.size() < LENGTH || waiting.get(0).cost() < verified.get(LENGTH - 1).cost())) {
      check(waiting.remove(0), program, goal).ifPresent(verified::add);
      verified.sort(Fix.CHEAPEST_FIRST);
    }
  }

  private boolean isInReach(Fix fix) {
    return verified.isEmpty() || fix.cost() <= verified.get(0).cost() + Round.MARGIN;
  }

  private Optional<Fix> check(Fix fix, ProbedProgram program, Goal goal) {
    OutcomeCoverage known = fix.support().exercise();
    int rows = known.cost(fix.candidate().move()) > 0 ? ROWS_PER_TEST : 0;
    List<Expr> terms = Terms.of(fix.change().decision()).distinct().toList();
    List<Directive> changed = List.of(Directive.of(fix.change()).recording(terms, rows));
    boolean rival = !verified.isEmpty() && verified.get(0).cost() <= fix.cost();
    Duration time = rival ? RIVAL_TIME : TESTING_TIME;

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
            sampler.sample(suspicion.testsAt(fix.site()), goal.test(), MOST_TESTS, time));
    passing.removeAll(fix.support().unaffected());
    passing.addAll(0, sampler.quickOnceRepaired(mended, time));
    List<Observation> passed = new ArrayList<>();
    if (breaksOneOf(passing, program, changed, passed)) {
      return Optional.empty();
    }

    // Many tests that fail at one place have one cause; the proof runs those that are left out.
    // Once they have told fixes apart, a fix that none has refuted must face them all.
    boolean reachedByAll = suspicion.isReachedByAll(fix.site());
    Deadline enough = Deadline.after(time);
    for (int from = FAILING_AT_ONCE;
        from < wanted.size()
            && !(reachedByAll
                && enough.passed()
                && (stubborn.isEmpty() || !seen.stream().allMatch(Observation::passed)));
        from += FAILING_AT_ONCE) {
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
    OutcomeCoverage exercise =
        known.and(
            Stream.concat(seen.stream(), passed.stream())
                .filter(run -> rows > 0 && run.passed())
                .map(run -> run.at(fix.site()).evaluator()));
    boolean leavesRed = reachedByAll && !fixed.containsAll(failing.subList(1, failing.size()));
    return Optional.of(fix.checked(fixed, exercise, leavesRed));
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
    return tests.subList(from, Math.min(from + FAILING_AT_ONCE, tests.size()));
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
