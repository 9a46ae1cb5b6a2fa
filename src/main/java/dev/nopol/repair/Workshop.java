package dev.nopol.repair;

import dev.nopol.baseline.Baseline;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.search.RecentChanges;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Synthesizer;
import dev.nopol.smt.Solver;
import dev.nopol.source.Sources;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The built project, and the means to read, run and solve its code. It ends what it starts. */
public final class Workshop implements AutoCloseable {
  /** The search may take this many times the project's own build and tests, and no less than: */
  private static final int EFFORT_PER_BUILD = 4;

  private static final Duration LEAST_EFFORT = Duration.ofSeconds(20);

  /** A failing test that is most of its suite still has to run often, and slowed by probes. */
  private static final int EFFORT_PER_FAILING_TEST = 80;

  final Session session;
  final Project project;
  final TestBench bench;
  final Solver solver;
  final Sources sources;
  final ExecutorService threads;
  private final Map<String, ClassIndex> testClasses = new ConcurrentHashMap<>();

  public Workshop(Session session, Project project, TestBench bench, Solver solver) {
    this.session = session;
    this.project = project;
    this.bench = bench;
    this.solver = solver;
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

  SearchScope searchScope(Request request, Baseline baseline, double buildSeconds) {
    Duration effort = Duration.ofMillis((long) (1000 * EFFORT_PER_BUILD * buildSeconds));
    Duration reruns =
        Duration.ofNanos(
            EFFORT_PER_FAILING_TEST
                * baseline.failing().stream()
                    .mapToLong(red -> red.outcome() == Outcome.FAILED ? red.nanos() : 0)
                    .min()
                    .orElse(0));
    // The build at the end needs its time too.
    Duration affordable = session.deadline().remaining().multipliedBy(3).dividedBy(5);
    return new SearchScope(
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
        session::mayEdit);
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
