package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says for each site of a round which tests matter there, and how they must be run. */
record Cases(
    SearchContext context, PassingTests sampler, Suspicion suspicion, List<TestResult> failing) {
  private static final int MOST_OTHER_FAILURES = 8;
  private static final int WATCHED_TESTS = 60;
  private static final Duration WATCHING_TIME = Duration.ofMillis(1200);

  /** One site may use this many runs of the failing test, or a quarter of the search's time. */
  private static final int RUNS_PER_STEP = 50;

  Case of(SiteWork work, Goal goal, ProbedProgram program, Deadline until) {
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
    int stride = others.size() / MOST_OTHER_FAILURES + 1;
    Duration runs = Duration.ofNanos(RUNS_PER_STEP * goal.red().nanos());
    return new Case(
        context,
        work.isStateful() ? program.noWarmerThan(Isolation.FRESH_LOADER) : program,
        goal,
        site,
        work.cost(),
        IntStream.range(0, others.size())
            .filter(i -> i % stride == 0)
            .mapToObj(others::get)
            .toList(),
        suspicion.isReachedByAll(site),
        suspicion.runsRecentChange(),
        () -> sampler.sample(reaching, goal.test(), WATCHED_TESTS, WATCHING_TIME),
        until.within(Collections.max(List.of(runs, context.scope().effort().dividedBy(4)))));
  }
}
