package dev.nopol.search;

import dev.nopol.base.Shard;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.BaselineRunner;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.evidence.Explainer;
import dev.nopol.evidence.HiddenFaults;
import dev.nopol.evidence.Reviewer;
import dev.nopol.generators.Generator;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.smt.Solver;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.CompiledTrial;
import dev.nopol.trial.TestSampler;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Some of the faults fixture, built and tested once, with real probes in real test JVMs. */
public final class ProbedFaults implements AutoCloseable {
  private final Session session;
  private final Project project;
  private final TestBench bench;
  private final Sources sources;
  private final Baseline baseline;
  private final Solver solver = Solver.find(null);

  private final ClassIndex testClasses;
  private final List<ExecutorService> pools = new ArrayList<>();
  boolean calledOff;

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
    bench = ChildJvmBench.open(project, session.scratch(), 2, session.deadline());
    sources = new Sources(project, bench);
    baseline = BaselineRunner.run(session.testChoice(), project, bench);
    Module module = project.modules().get(0);
    testClasses =
        new ClassIndex(module.tests().classpath(), new JdkApi(project.javaHome(), module.level()));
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
            Expectation.NONE);
    return new Probed(batch.sites().get(0), bare().withOverlays(batch.overlays()));
  }

  Search search(String failing, int threads, Set<SiteKind> kinds, Generator... generators) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    pools.add(pool);
    SearchScope scope =
        new SearchScope(
            new CompiledTrial(bench, sources, bare(), new TestSampler(), baseline.passing()),
            new RecentChanges(Map.of(), file -> Optional.empty(), /* hasFix= */ false),
            new Synthesizer(true, true),
            List.of(generators),
            solver,
            Shard.WHOLE,
            pool,
            kinds,
            session.deadline(),
            name -> testClasses,
            file -> true,
            () -> calledOff);
    return new Search(scope, List.of(test(failing)), 1);
  }

  public SourceFile file(String fault) {
    return sources.file(session.root().resolve("src/" + fault + ".java"));
  }

  /** A reviewer of the fixes for a failing test. */
  public Reviewer reviewer(String failing) {
    return new Reviewer(
        new Explainer(solver, session.deadline()),
        new HiddenFaults(name -> testClasses, sources::classesOf, bench.lineIndex()),
        List.of(test(failing)),
        () -> 1,
        1);
  }

  public List<Solution> solutions(String failing) {
    return search(failing, 2, Set.of(SiteKind.values())).solutions();
  }

  private ProbedProgram bare() {
    return new ProbedProgram(
        new ProbedProgram.Conditions(
            bench,
            Map.of(),
            new ConcurrentHashMap<>(),
            Set.of(),
            Comparator.comparing(TestId::selector)),
        Isolation.SHARED_LOADER);
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Override
  public void close() {
    pools.forEach(ExecutorService::shutdownNow);
    testClasses.close();
    solver.close();
    sources.close();
    bench.close();
    session.close();
  }
}
