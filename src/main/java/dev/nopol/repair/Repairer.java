package dev.nopol.repair;

import dev.nopol.base.Wording;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.localize.RankedLine;
import dev.nopol.localize.Ranking;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.search.PassingTests;
import dev.nopol.search.RecentChanges;
import dev.nopol.search.Search;
import dev.nopol.search.SearchContext;
import dev.nopol.search.SearchLog;
import dev.nopol.search.Solution;
import dev.nopol.search.Synthesizer;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.Sources;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The method's steps from a red baseline to a result: reproduce, rank, search, prove. */
public final class Repairer implements AutoCloseable {
  /** The search may take this many times the project's own build and tests, and no less than: */
  private static final int EFFORT_PER_BUILD = 4;

  private static final Duration LEAST_EFFORT = Duration.ofSeconds(20);

  /** A failing test that is most of its suite still has to run often, and slowed by probes. */
  private static final int EFFORT_PER_FAILING_TEST = 80;

  private final Request request;
  private final Session session;
  private final Project project;
  private final TestBench bench;
  private final Solver solver;
  private final Findings findings;
  private final Sources sources;
  private final ExecutorService threads;
  private final Map<String, ClassIndex> testClasses = new ConcurrentHashMap<>();
  private final PassingTests witnesses = new PassingTests();

  public Repairer(
      Request request,
      Session session,
      Project project,
      TestBench bench,
      Solver solver,
      Findings findings) {
    this.request = request;
    this.session = session;
    this.project = project;
    this.bench = bench;
    this.solver = solver;
    this.findings = findings;
    this.sources = new Sources(project, bench, session::contentSince);
    this.threads =
        Executors.newFixedThreadPool(
            session.jobs(),
            work -> {
              Thread thread = new Thread(work, "search");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Repairs the baseline's failing tests, or with {@code evidenceOnly} finds angelic values. */
  public Result run(Baseline baseline, boolean evidenceOnly) {
    findings.tests(baseline.results().size(), baseline.failing());
    findings.phase("localize", "Ranking the lines that the failing tests execute");
    Reproduction reproduction = new Reproduction(bench, baseline);
    findings.flaky(reproduction.flaky());
    if (reproduction.reliable().isEmpty()) {
      return findings.result(Status.FLAKY, Reasons.FLAKY);
    }
    List<TestResult> spectrum =
        Stream.concat(reproduction.reliable().stream(), baseline.passing().stream()).toList();
    List<RankedLine> ranking = Ranking.of(spectrum, bench.lineIndex()).lines();
    findings.ranking(ranking, sources);
    findings.say(Wording.count(ranking.size(), "line"));
    if (evidenceOnly) {
      findings.phase("search", "Looking for angelic values");
      new Search(setting(baseline), reproduction.lab(), witnesses)
          .localize(reproduction.reliable());
      return findings.result(Status.NO_PATCH, Reasons.EVIDENCE_ONLY);
    }
    Prover prover = new Prover(session, bench, sources, baseline, reproduction.lab(), witnesses);
    Selection selection =
        new Selection(
            session,
            findings,
            () ->
                baseline.failing().stream().filter(red -> !reproduction.isFlaky(red.id())).toList(),
            prover,
            setting(baseline),
            request.sources().isEmpty());
    List<Patch> patches = selection.choose(allowed -> search(baseline, reproduction, allowed));
    findings.patches(patches);
    findings.tests(baseline.results().size(), baseline.failing());
    if (patches.isEmpty() && reproduction.doubt()) {
      findings.flaky(reproduction.flaky());
    }
    return conclude(patches, reproduction, prover);
  }

  private List<Solution> search(
      Baseline baseline, Reproduction reproduction, Predicate<Change> allowed) {
    findings.phase("search", "Forcing conditions and synthesizing new ones");
    List<Solution> solutions =
        new Search(setting(baseline), reproduction.lab(), witnesses)
            .solve(reproduction.reliable(), allowed);
    SearchLog tally = findings.tally();
    findings.say(
        Wording.count(tally.sitesTried(), "site")
            + " tried, "
            + tally.angelicValues().size()
            + " with an angelic value");
    return solutions;
  }

  private Result conclude(List<Patch> patches, Reproduction reproduction, Prover prover) {
    SearchLog tally = findings.tally();
    if (reproduction.reliable().isEmpty()) {
      return findings.result(Status.FLAKY, Reasons.FLAKY);
    } else if (patches.isEmpty()) {
      return !tally.problems().isEmpty()
          ? findings.result(Status.ERROR, Reasons.unsearchable(tally))
          : findings.result(Status.NO_PATCH, Reasons.noPatch(tally, prover.lastRefusal()));
    }
    List<String> red = patches.get(0).evidence().stillFailing();
    return red.isEmpty()
        ? findings.result(Status.REPAIRED, null)
        : findings.result(Status.NO_PATCH, Reasons.partial(red));
  }

  private SearchContext setting(Baseline baseline) {
    Duration effort =
        Duration.ofMillis((long) (1000 * EFFORT_PER_BUILD * findings.seconds("build", "test")));
    Duration reruns =
        Duration.ofNanos(
            EFFORT_PER_FAILING_TEST
                * baseline.failing().stream()
                    .mapToLong(red -> red.outcome() == Outcome.FAILED ? red.nanos() : 0)
                    .min()
                    .orElse(0));
    // The build at the end needs its time too.
    Duration affordable = session.deadline().remaining().multipliedBy(3).dividedBy(5);
    return new SearchContext(
        sources,
        bench.lineIndex(),
        baseline.passing(),
        new RecentChanges(session.changedLines(), session::contentSince),
        new Synthesizer(
            request.synthesizer() != Request.Synthesizer.SMT,
            request.synthesizer() != Request.Synthesizer.SEARCH),
        solver,
        request.shard(),
        threads,
        Collections.min(
            List.of(affordable, Collections.max(List.of(effort, reruns, LEAST_EFFORT)))),
        session.deadline(),
        module -> testClasses.computeIfAbsent(module, this::indexTests),
        session::mayEdit,
        findings.tally());
  }

  private ClassIndex indexTests(String name) {
    Module module =
        project.modules().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    return new ClassIndex(
        Objects.requireNonNull(module.tests()).classpath(),
        new JdkApi(project.javaHome(), module.level()));
  }

  @Override
  public void close() {
    threads.shutdownNow();
    testClasses.values().forEach(ClassIndex::close);
    sources.close();
  }
}
