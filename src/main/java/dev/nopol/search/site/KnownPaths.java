package dev.nopol.search.site;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import dev.nopol.trial.TestSampler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Remembers how tests went under decisions at one site. A decision that agrees with a remembered
 * run in every execution leads down the same path, so its result is known without running it.
 */
final class KnownPaths {

  private record Known(Trace trace, boolean good) {}

  private final SiteTests siteTests;
  private final ProbedProgram program;
  private final Site site;
  private final Goal goal;
  private final List<Expr> terms;
  private final Map<TestId, List<Known>> known = new HashMap<>();
  private final Set<TestId> slow = new HashSet<>();
  private int runs;

  KnownPaths(SiteTests siteTests, ProbedProgram program, List<Expr> terms) {
    this.siteTests = siteTests;
    this.program = program;
    this.site = siteTests.site();
    this.goal = siteTests.goal();
    this.terms = terms;
  }

  /** A copy to carry on with under another action, which shares only runs that never took one. */
  KnownPaths copy() {
    KnownPaths copy = new KnownPaths(siteTests, program, terms);
    known.forEach((test, paths) -> copy.known.put(test, new ArrayList<>(paths)));
    copy.slow.addAll(slow);
    return copy;
  }

  int runs() {
    return runs;
  }

  /** Runs the tests, remembers their paths, and returns those that did not meet the goal. */
  List<TestId> run(List<TestId> tests, Directive directive, boolean stopAtRed) {
    runs++;
    List<TestId> bad = new ArrayList<>();
    Directive sampling = directive.recording(terms, Budget.ROWS_OF_A_FAILING_TEST);
    // A test stops soon after the execution that went wrong, which a sample would miss.
    int usualEnd = siteTests.unforced().at(site).executions();
    Directive recording =
        usualEnd > Budget.ROWS_OF_A_FAILING_TEST ? sampling.recordingLastOf(usualEnd) : sampling;
    // Other tests run only once the goal is met, which few endless loops achieve.
    for (Observation seen :
        tests.contains(goal.test())
            ? program.run(tests, List.of(recording), Isolation.SHARED_LOADER, stopAtRed)
            : program.runPatiently(tests, List.of(recording), Isolation.SHARED_LOADER, stopAtRed)) {
      boolean good = seen.test().equals(goal.test()) ? goal.isMetBy(seen.result()) : seen.passed();
      Trace trace = seen.at(site);
      if (!good
          && !trace.isComplete()
          && trace.executions() != usualEnd
          && seen.result().outcome() == Outcome.FAILED
          && seen.test().equals(goal.test())) {
        Directive withEnd = recording.recordingLastOf(trace.executions());
        trace = program.run(seen.test(), List.of(withEnd), Isolation.SHARED_LOADER).at(site);
      }
      known.computeIfAbsent(seen.test(), test -> new ArrayList<>()).add(new Known(trace, good));
      if (!good) {
        bad.add(seen.test());
      } else if (TestSampler.isSlow(seen.result()) && !seen.test().equals(goal.test())) {
        slow.add(seen.test());
      }
    }
    return bad;
  }

  /**
   * Whether the test would meet its goal under the decision; empty if it must be run to know. With
   * {@code boldly}, agreeing with a sample of a bad run's executions counts as going the same way.
   */
  Optional<Boolean> foresee(TestId test, Expr decision, boolean boldly) {
    for (Known path : known.getOrDefault(test, List.of())) {
      Trace trace = path.trace();
      boolean conclusive = trace.isComplete() || (boldly && !path.good());
      if (conclusive && trace.executions() > 0 && trace.agreesWith(decision)) {
        return Optional.of(path.good());
      }
    }
    // The trial has the last word on a slow test, once for the best fix only.
    return slow.contains(test) ? Optional.of(true) : Optional.empty();
  }

  /** The test's first remembered run. */
  Optional<Trace> first(TestId test) {
    return known.getOrDefault(test, List.of()).stream().map(Known::trace).findFirst();
  }

  /** The remembered runs in which the test met its goal. */
  List<Trace> good(TestId test) {
    return known.getOrDefault(test, List.of()).stream()
        .filter(Known::good)
        .map(Known::trace)
        .toList();
  }

  /** A good run of the test that the decision takes, or else the latest one. */
  Optional<Trace> goodUnder(TestId test, Expr decision) {
    List<Trace> good = good(test);
    return good.stream()
        .filter(trace -> trace.agreesWith(decision))
        .findFirst()
        .or(() -> good.stream().reduce((a, b) -> b));
  }
}
