package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.search.site.SiteTests;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.TestSampler;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tests of one round, and which of them matter at each place. */
record RoundTests(
    SearchScope scope,
    Suspicion suspicion,
    List<TestResult> failing,
    Goal goal,
    ProbedSites decisions,
    SuspectStatements values) {

  /** The program that has the site's probe. */
  ProbedProgram programFor(Site site) {
    return holding(site).program();
  }

  Isolation firstIsolation(Site site) {
    return holding(site).firstIsolation();
  }

  private ProbedSites holding(Site site) {
    return site.isValue() ? values.holding(site) : decisions;
  }

  SiteTests at(Place place, Allowance allowance) {
    TestSampler sampler = scope.trial().sampler();
    Site site = place.site();
    List<TestResult> reaching = suspicion.testsAt(site);
    Set<TestId> there =
        reaching.stream()
            .filter(test -> test.outcome().isRed())
            .map(TestResult::id)
            .collect(Collectors.toSet());
    List<TestId> others =
        failing.stream()
            .skip(1)
            .map(TestResult::id)
            .filter(test -> there.contains(test) && !sampler.isSlowOnceRepaired(test))
            .toList();
    // Spread over the failures, since neighbours tend to be alike.
    int stride = others.size() / Budget.OTHER_FAILING_TESTS + 1;
    ProbedProgram program = programFor(site).spending(allowance);
    return new SiteTests(
        place.edits(),
        place.features(),
        place.stateful() ? program.noWarmerThan(Isolation.FRESH_LOADER) : program,
        goal,
        place.unforced(),
        IntStream.range(0, others.size())
            .filter(i -> i % stride == 0)
            .mapToObj(others::get)
            .toList(),
        suspicion.isReachedByAll(site),
        () -> sampler.sample(reaching, goal.test(), Budget.WATCHED_TESTS, Budget.WATCHING_WORK),
        sampler,
        scope.recent().restoring(site),
        allowance);
  }
}
