package dev.nopol.repair;

import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.generators.Generator;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSupport;
import dev.nopol.proof.EarlyBuild;
import dev.nopol.search.RecentChanges;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Synthesizer;
import dev.nopol.smt.Solver;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.TestBench;
import dev.nopol.trial.CompiledTrial;
import dev.nopol.trial.TestSampler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The built project, and the means to read, run and solve its code. It ends what it starts. */
public final class RepairContext implements AutoCloseable {

  final Session session;
  final Project project;
  final TestBench bench;
  final Solver solver;
  final Sources sources;
  final ExecutorService threads;
  final EarlyBuild earlyBuild;

  private final Map<String, ClassIndex> testClasses = new ConcurrentHashMap<>();

  public RepairContext(Session session, Project project, TestBench bench, Solver solver) {
    this.session = session;
    this.project = project;
    this.bench = bench;
    this.solver = solver;
    session.secrets().learn(project, bench.lineIndex());
    this.sources = new Sources(project, bench);
    this.earlyBuild =
        new EarlyBuild(
            session.build(), bench.confinement(), session.jobs() > 1, session.deadline());
    this.threads =
        Executors.newFixedThreadPool(
            session.jobs(),
            work -> {
              Thread thread = new Thread(work, "search");
              thread.setDaemon(true);
              return thread;
            });
  }

  SearchScope searchScope(
      Request request,
      RedTests red,
      Synthesizer synthesizer,
      List<Generator> generators,
      Set<SiteKind> siteKinds) {
    List<Path> testSupport = TestSupport.sourceRootsIn(project.modules());
    Duration left = session.deadline().remaining();
    Deadline deadline =
        Deadline.after(Duration.ofMillis((long) (left.toMillis() * Budget.TIMEOUT_FOR_THE_SEARCH)));
    return new SearchScope(
        new CompiledTrial(
            bench,
            sources,
            red.reproduction().program(),
            new TestSampler(),
            red.baseline().passing()),
        new RecentChanges(session.changedLines(), session::contentSince, !generators.isEmpty()),
        synthesizer,
        generators,
        solver,
        request.shard(),
        threads,
        siteKinds,
        deadline,
        module -> testClasses.computeIfAbsent(module, this::indexTests),
        file -> session.mayEdit(file) && testSupport.stream().noneMatch(file::startsWith),
        red.baseline()::isKnownToFall);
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
    earlyBuild.close();
    threads.shutdownNow();
    testClasses.values().forEach(ClassIndex::close);
    sources.close();
  }
}
