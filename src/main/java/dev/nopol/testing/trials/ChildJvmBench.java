package dev.nopol.testing.trials;

import dev.nopol.base.Deadline;
import dev.nopol.base.TempFolder;
import dev.nopol.project.Build;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import dev.nopol.testing.VariedBench;
import dev.nopol.testing.agent.WorkerJars;
import dev.nopol.testing.bybuild.BuildRoute;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.testing.confinement.FileGuard;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.testing.jvm.JobRunner;
import dev.nopol.testing.jvm.JvmKind;
import dev.nopol.testing.jvm.JvmPool;
import dev.nopol.testing.jvm.Patience;
import dev.nopol.testing.jvm.TestLauncher;
import dev.nopol.testing.jvm.WarmCompiler;
import dev.nopol.worker.Batch;
import dev.nopol.worker.Job;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The test bench: sends each request to the JVMs of the module that it concerns. */
public final class ChildJvmBench implements VariedBench {
  private final Project project;
  private final Path folder;
  private final MeteredClasses classes;
  private final Map<String, TestLauncher> launchers = new LinkedHashMap<>();
  private final TestLimits limits = new TestLimits();
  private final JvmPool pool;
  private final JobRunner runner;
  private final Trials trials;
  private final WarmCompiler compiler;
  private final WorkerJars worker;
  private final FileGuard files;
  private final Confinement confinement;
  private final Deadline deadline;
  private final int jobs;
  private final AtomicBoolean warming = new AtomicBoolean();
  private volatile @Nullable Thread warmer;
  private volatile @Nullable BuildRoute route;

  private ChildJvmBench(
      Project project,
      Path scratch,
      int jobs,
      Deadline deadline,
      boolean varied,
      @Nullable Confinement original)
      throws IOException {
    this.project = project;
    this.jobs = jobs;
    folder = Files.createTempDirectory(Files.createDirectories(scratch), "bench").toRealPath();
    this.deadline = deadline;
    worker = WorkerJars.writeTo(folder);
    confinement = new Confinement(project, worker, deadline, original);
    classes = new MeteredClasses(project, folder, varied);
    for (Module module : project.modules()) {
      TestSettings settings = module.tests();
      if (settings != null) {
        launchers.put(
            module.name(),
            new TestLauncher(module.name(), settings, confinement, worker, classes, jobs));
      }
    }
    pool = new JvmPool(jobs, deadline);
    files = new FileGuard(project, folder.resolve("saved"));
    runner = new JobRunner(pool, classes, files, deadline);
    trials = new Trials(runner, limits, classes, confinement);
    compiler = new WarmCompiler(project, worker.runtime(), classes, deadline);
  }

  /** Meters the project's classes. The bench keeps its files in a new folder in {@code scratch}. */
  public static TestBench open(Project project, Path scratch, int jobs, Deadline deadline) {
    return open(project, scratch, jobs, deadline, false, null);
  }

  /** Also rewrites the calls by which the project meets the factors of a scan. */
  public static VariedBench openVaried(Project project, Path scratch, int jobs, Deadline deadline) {
    return open(project, scratch, jobs, deadline, true, null);
  }

  /** For a changed copy of a project, whose tests may do only what those of the original did. */
  public static TestBench openChanged(
      Project project, Path scratch, Deadline deadline, TestBench original) {
    return open(project, scratch, 1, deadline, false, original.confinement());
  }

  private static ChildJvmBench open(
      Project project,
      Path scratch,
      int jobs,
      Deadline deadline,
      boolean varied,
      @Nullable Confinement original) {
    try {
      return new ChildJvmBench(project, scratch, jobs, deadline, varied, original);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<TestClass> testClasses() {
    return launchers.values().stream()
        .flatMap(
            launcher ->
                launcher.settings().classNames().stream()
                    .map(name -> new TestClass(launcher.module(), name)))
        .toList();
  }

  @Override
  public LineIndex lineIndex() {
    return classes.index();
  }

  @Override
  public List<TestResult> runClasses(List<TestClass> testClasses) {
    Patience patience = Patience.forASuite(deadline);

    List<TestResult> results = new ArrayList<>();
    for (List<TestClass> part :
        runsOf(testClasses, each -> List.of(each.module(), isRouted(each)))) {
      TestLauncher launcher = launcher(part.get(0).module());
      BuildRoute byBuild = route;
      if (byBuild != null && byBuild.takes(part.get(0))) {
        results.addAll(byBuild.runClasses(launcher, part));
        continue;
      }
      warmUpOnce(launcher);
      int perJvm = Math.min(part.size(), launcher.settings().forking().classesPerJvm());
      for (int from = 0; from < part.size(); from += perJvm) {
        results.addAll(
            runInOneJvm(
                launcher, part.subList(from, Math.min(part.size(), from + perJvm)), patience));
      }
      List<TestResult> red = results.stream().filter(test -> test.outcome().isRed()).toList();
      if (!red.isEmpty()
          && red.stream().allMatch(TestResult::failsAfterLongWork)
          && launcher.startOptimizing()) {
        pool.closeIdle();
      }
    }
    return results;
  }

  private List<TestResult> runInOneJvm(
      TestLauncher launcher, List<TestClass> testClasses, Patience patience) {
    List<TestResult> results = new ArrayList<>();
    List<Map<String, TestResult>> batches =
        confinement.firstRun(
            run -> runner.run(launcher, JvmKind.BASELINE, baselineJob(testClasses), patience, run));

    for (int i = 0; i < batches.size(); i++) {
      results.addAll(recorded(testClasses.get(i), batches.get(i).values()));
    }
    return results;
  }

  private List<TestResult> recorded(TestClass testClass, Collection<TestResult> results) {
    List<TestResult> named = withUniqueNames(results);
    limits.record(testClass, named);
    return named;
  }

  @Override
  public void runThrough(Build build, Set<TestClass> testClasses, Set<String> methods) {
    route =
        new BuildRoute(build, testClasses, methods, worker, classes, files, confinement, deadline);
  }

  @Override
  public List<TestResult> run(Trial trial) {
    return run(trial, Variation.NONE);
  }

  @Override
  public List<TestResult> run(Trial trial, Variation variation) {
    List<TestResult> results = new ArrayList<>();
    for (List<TestId> part : runsOf(trial.tests(), test -> jvmOf(Selectors.classOf(test)))) {
      TestLauncher launcher = launcher(part.get(0).module());
      BuildRoute byBuild = route;
      results.addAll(
          byBuild != null && byBuild.takes(Selectors.classOf(part.get(0)))
              ? byBuild.run(launcher, part, trial)
              : trials.run(launcher, part, trial, variation));
      if (trial.stopAtRed() && results.stream().anyMatch(test -> test.outcome().isRed())) {
        break;
      }
    }
    return results;
  }

  @Override
  public Compilation compile(Module module, Map<Path, String> sources) {
    return compiler.compile(module, sources);
  }

  @Override
  public Confinement confinement() {
    return confinement;
  }

  @Override
  public void rest() {
    pool.closeIdle();
    compiler.rest();
  }

  @Override
  public void close() {
    Thread background = warmer;
    if (background != null) {
      background.interrupt();
    }
    pool.close();
    compiler.close();
    try {
      if (background != null) {
        background.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    TempFolder.delete(folder);
  }

  /** Uses the time of the first suite run to start the compiler and a JVM for trials. */
  private void warmUpOnce(TestLauncher launcher) {
    if (jobs > 1 && !warming.getAndSet(true)) {
      Thread thread = new Thread(() -> warmUp(launcher), "warm-up");
      thread.setDaemon(true);
      warmer = thread;
      thread.start();
    }
  }

  private void warmUp(TestLauncher launcher) {
    try {
      pool.prepare(launcher);
      project.modules().stream()
          .filter(module -> !module.sourceRoots().isEmpty())
          .findFirst()
          .ifPresent(compiler::warmUp);
    } catch (RuntimeException notNeededYet) {
      // Whoever does need these JVMs will meet the same trouble, and report it.
    }
  }

  private boolean isRouted(TestClass testClass) {
    BuildRoute byBuild = route;
    return byBuild != null && byBuild.takes(testClass);
  }

  /** Equal for the classes that may run together. */
  private Object jvmOf(TestClass testClass) {
    boolean alone =
        !isRouted(testClass) && launcher(testClass.module()).settings().forking().jvmPerClass();
    return alone ? testClass : List.of(testClass.module(), isRouted(testClass));
  }

  private TestLauncher launcher(String module) {
    return Objects.requireNonNull(launchers.get(module), module);
  }

  private static Job baselineJob(List<TestClass> testClasses) {
    Job job = new Job();
    testClasses.forEach(testClass -> job.batches.add(new Batch(testClass.name())));
    job.coverage = true;
    return job;
  }

  private static List<TestResult> withUniqueNames(Collection<TestResult> results) {
    Map<String, Integer> seen = new HashMap<>();
    List<TestResult> named = new ArrayList<>();
    for (TestResult test : results) {
      TestId id = test.id();
      int occurrence = seen.merge(id.fullName(), 1, Integer::sum);
      String name = id.name() + "[" + occurrence + "]";
      named.add(
          occurrence == 1
              ? test
              : Selectors.withId(
                  test, new TestId(id.module(), id.className(), name, id.selector())));
    }
    return named;
  }

  /** Cuts a list wherever the key changes. */
  private static <T> List<List<T>> runsOf(List<T> items, Function<T, Object> key) {
    List<List<T>> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < items.size(); to++) {
      if (to == items.size() || !key.apply(items.get(to)).equals(key.apply(items.get(from)))) {
        runs.add(items.subList(from, to));
        from = to;
      }
    }
    return runs;
  }
}
