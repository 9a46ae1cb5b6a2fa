package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.search.site.SiteCase;
import dev.nopol.search.site.SiteWork;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says for each site of a round which tests matter there, and how they must be run. */
record SiteCases(SearchContext context, Suspicion suspicion, List<TestResult> failing) {

  /** The case gets a part of the allowance for itself. */
  SiteCase of(SiteWork work, Goal goal, ProbedProgram program, Allowance whole) {
    Allowance own = whole.part(Budget.FOR_ONE_STEP);
    PassingTests sampler = context.sampler();
    Site site = work.site();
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

    return new SiteCase(
        context,
        (work.isStateful() ? program.noWarmerThan(Isolation.FRESH_LOADER) : program).spending(own),
        goal,
        site,
        work.place(),
        work.executions(),
        IntStream.range(0, others.size())
            .filter(i -> i % stride == 0)
            .mapToObj(others::get)
            .toList(),
        suspicion.isReachedByAll(site),
        suspicion.runsRecentChange(),
        () -> sampler.sample(reaching, goal.test(), Budget.WATCHED_TESTS, Budget.WATCHING_WORK),
        own);
  }
}
