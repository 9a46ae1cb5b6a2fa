package dev.nopol.search;

import dev.nopol.base.Shard;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.BaselineRunner;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.search.site.DeadEnds;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Some of the faults fixture, built and tested once, with real probes in real test JVMs. */
public final class ProbedFaults implements AutoCloseable {
  private final Session session;
  private final Project project;
  private final TestBench bench;
  private final Sources sources;
  private final Baseline baseline;
  private final Solver solver = Solver.find(null);
  DeadEnds deadEnds = new DeadEnds();
  final List<Change> leads = new ArrayList<>();
  boolean calledOff;
  private final AtomicInteger trials = new AtomicInteger();

  /** One site, in a program that has its probe. */
  public record Probed(Site site, ProbedProgram program) {}

  public ProbedFaults(Path folder, String... names) throws IOException, URISyntaxException {
    for (String name : names) {
      for (String file : List.of("src/" + name + ".java", "test/" + name + "Test.java")) {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.copy(Path.of("src/test/fixtures/faults", file), folder.resolve(file));
      }
    }
    List<Path> junit = List.of(jarOf(org.junit.Assert.class), jarOf(org.hamcrest.Matcher.class));
    session =
        Session.open(
            new Request(
                folder,
                null,
                null,
                List.of(),
                null,
                null,
                null,
                2,
                null,
                null,
                Request.Synthesizer.AUTO,
                Shard.WHOLE,
                null,
                null,
                List.of(),
                junit,
                List.of(Path.of("src")),
                List.of(Path.of("test"))));
    project = session.build().compile(session.deadline());
    bench = TestBench.open(project, session.scratch(), 2, session.deadline());
    sources = new Sources(project, bench);
    baseline = BaselineRunner.run(session.testChoice(), project, bench);
  }

  public TestResult test(String fullName) {
    return baseline.results().stream()
        .filter(test -> test.id().fullName().equals(fullName))
        .findFirst()
        .orElseThrow();
  }

  /** The condition on a line of a fault's class. */
  public Probed condition(String fault, int line) {
    Sources.Batch batch =
        sources.probe(
            Map.of(session.root().resolve("src/" + fault + ".java"), Set.of(line)),
            Set.of(SiteKind.CONDITION),
            Expectation.NONE,
            List.of());
    return new Probed(batch.sites().get(0), bare().withOverlays(batch.overlays()));
  }

  SearchOutcome search(String failing, int threads, Set<SiteKind> kinds, Set<String> refused) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Module module = project.modules().get(0);
    try (ClassIndex tests =
        new ClassIndex(
            module.tests().classpath(), new JdkApi(project.javaHome(), module.level()))) {
      SearchScope scope =
          new SearchScope(
              sources,
              bench.lineIndex(),
              baseline.passing(),
              new RecentChanges(Map.of(), file -> Optional.empty(), /* looksMeant= */ false),
              new Synthesizer(true, true),
              solver,
              Shard.WHOLE,
              pool,
              kinds,
              session.deadline(),
              name -> tests,
              file -> true,
              new Overlap(deadEnds, leads::add, () -> calledOff));
      return Search.solve(scope, bare(), List.of(test(failing)), refused, TestFacts.NONE, 1);
    } finally {
      pool.shutdownNow();
    }
  }

  int trials() {
    return trials.get();
  }

  /** The real bench, with a count of its trials. */
  private TestBench counting() {
    return (TestBench)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {TestBench.class},
            (self, method, arguments) -> {
              trials.addAndGet(method.getName().equals("run") ? 1 : 0);
              return method.invoke(bench, arguments);
            });
  }

  private ProbedProgram bare() {
    return new ProbedProgram(
        new ProbedProgram.Conditions(counting(), Map.of(), new ConcurrentHashMap<>(), Set.of()),
        Isolation.SHARED_LOADER);
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Override
  public void close() {
    solver.close();
    sources.close();
    bench.close();
    session.close();
  }
}
