package dev.nopol.trial;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.expression.Terms;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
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
import java.util.stream.Stream;

/** Tries a fix by its probe, in clean state and against more tests than were watched. */
public final class ProbeTrial {
  private final TestSampler sampler;
  private final Goal goal;
  private final List<TestId> failing;
  private final List<TestId> mended;
  private final Set<TestId> failedEarly = new HashSet<>();

  /** Failing tests that some fix has left red; the next fix meets them first. */
  private final Set<TestId> stubborn = new HashSet<>();

  /** Takes the tests that earlier fixes turned green as {@code mended}. */
  public ProbeTrial(TestSampler sampler, Goal goal, List<TestResult> failing, List<TestId> mended) {
    this.sampler = sampler;
    this.goal = goal;
    this.failing = failing.stream().map(TestResult::id).toList();
    this.mended = mended;
    failing.stream()
        .filter(red -> red.outcome() == Outcome.FAILED)
        .forEach(red -> failedEarly.add(red.id()));
  }

  /**
   * The fix with what more tests show of it; empty if they refute it.
   *
   * @param reaching the tests that execute its site
   * @param reachedByAll whether every failing test does
   * @param work how much passing tests may take
   */
  public Optional<Fix> run(
      Fix fix, ProbedProgram program, List<TestResult> reaching, boolean reachedByAll, long work) {
    Fix.Probed probed = fix.byProbe().orElseThrow();
    if (goal.red().failsAfterLongWork()
        && probed.candidate().mendsASlip()
        && fix.fixed().containsAll(failing)) {
      // Few such fixes are refuted, and the proof runs the same long tests without probes.
      sampler.repaired(goal.red());
      return Optional.of(fix);
    }
    boolean hasGaps = probed.coverage().gaps(probed.candidate().move()).cost() > 0;
    List<Directive> changed =
        List.of(
            Directive.of(probed.change())
                .recording(
                    Terms.of(probed.change().decision()).distinct().toList(),
                    hasGaps ? Budget.ROWS_OF_A_CHECKED_TEST : 0));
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
        new ArrayList<>(sampler.sample(reaching, goal.test(), Budget.CHECKED_TESTS, work));
    passing.removeAll(probed.unaffected());
    passing.addAll(0, sampler.quickOnceRepaired(mended, work));
    List<Observation> passed = new ArrayList<>();
    Optional<TestId> broken = sampler.firstBroken(passing, program, changed, passed::add);
    if (broken.isPresent()) {
      sampler.objected(broken.get());
      return Optional.empty();
    }
    for (int from = Budget.FAILING_TESTS_AT_ONCE;
        from < wanted.size() && !(reachedByAll && standForTheRest(seen, work));
        from += Budget.FAILING_TESTS_AT_ONCE) {
      seen.addAll(
          program.runPatiently(batch(wanted, from), changed, Isolation.SHARED_LOADER, false));
    }
    retryPatiently(seen, program, changed);
    Set<TestId> fixed = greenAfter(seen);
    OutcomeCoverage coverage =
        probed
            .coverage()
            .and(
                Stream.concat(seen.stream(), passed.stream())
                    .filter(run -> hasGaps && run.passed())
                    .map(run -> run.at(probed.site()).evaluator()));
    boolean leavesRed = reachedByAll && !fixed.containsAll(failing.subList(1, failing.size()));
    // Beside other faults, the tests of one class still tend to share theirs.
    boolean leavesKinRed =
        !leavesRed
            && !goal.progressSuffices()
            && failing.stream()
                .anyMatch(
                    test ->
                        test.className().equals(goal.test().className()) && !fixed.contains(test));
    return Optional.of(
        fix.tried(probed.with(coverage), fixed, leavesRed)
            .and(Features.NONE.andIf(leavesKinRed, Feature.LEAVES_A_TEST_OF_ITS_CLASS_RED)));
  }

  /**
   * Many tests that fail at one place have one cause, and the proof runs those that are left out.
   * Once they have told fixes apart, a fix that none has refuted must face them all.
   */
  private boolean standForTheRest(List<Observation> seen, long work) {
    return seen.stream().mapToLong(run -> Work.of(run.result())).sum() > work
        && (stubborn.isEmpty() || !seen.stream().allMatch(Observation::passed));
  }

  private Set<TestId> greenAfter(List<Observation> seen) {
    Set<TestId> green = new LinkedHashSet<>(failing);
    for (Observation run : seen) {
      if (run.passed()) {
        sampler.repaired(run.result());
      } else {
        green.remove(run.test());
        stubborn.add(run.test());
      }
    }
    return green;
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
}
