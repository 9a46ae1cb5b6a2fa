package dev.nopol.testing.bybuild;

import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.agent.WorkerJars;
import dev.nopol.testing.confinement.ConfinedRun;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.testing.confinement.FileGuard;
import dev.nopol.testing.coverage.ClassJar;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.testing.jvm.JvmKind;
import dev.nopol.testing.jvm.TestLauncher;
import dev.nopol.worker.Batch;
import dev.nopol.worker.Job;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.effects.RefusedEffect;
import dev.nopol.worker.run.BuildRecorder;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The slow path: runs test classes through the project's own test command, one build for each run.
 * The build's reports give the outcomes, and a {@link BuildRecorder} in its JVMs the lines and the
 * probes' data.
 */
public final class BuildRoute {
  private static final long LEAST_STEPS = 20_000_000;
  private static final int STEP_FACTOR = 10;
  private static final Duration LEAST_TIME = Duration.ofSeconds(30);
  private static final int TIME_FACTOR = 3;

  private final Build build;
  private final WorkerJars worker;
  private final MeteredClasses classes;
  private final FileGuard files;
  private final Confinement confinement;
  private final Deadline deadline;
  private final Set<TestClass> routed;
  private final Set<String> methods;
  private final Map<String, Path> markedTests = new HashMap<>();
  private final Map<Conditions, Map<String, TestResult>> spareResults = new HashMap<>();
  private long mostSteps;
  private Duration longest = Duration.ZERO;

  private record Built(List<ReportedTest> reported, BuildRecords notes, long nanos) {}

  /** All of a trial that bears on what a test does. */
  private record Conditions(List<Overlay> overlays, String probePlan, boolean coverage) {
    static Conditions of(Trial trial) {
      return new Conditions(
          trial.overlays(), HexFormat.of().formatHex(trial.probePlan()), trial.coverage());
    }
  }

  /** Takes the classes to run so, and the names of their test methods. */
  public BuildRoute(
      Build build,
      Set<TestClass> routed,
      Set<String> methods,
      WorkerJars worker,
      MeteredClasses classes,
      FileGuard files,
      Confinement confinement,
      Deadline deadline) {
    this.build = build;
    this.routed = routed;
    this.methods = methods;
    this.worker = worker;
    this.classes = classes;
    this.files = files;
    this.confinement = confinement;
    this.deadline = deadline;
  }

  public boolean takes(TestClass testClass) {
    return routed.contains(testClass);
  }

  /** Runs whole classes on the unchanged code, with coverage. */
  public synchronized List<TestResult> runClasses(TestLauncher launcher, List<TestClass> wanted) {
    long start = System.nanoTime();
    List<TestResult> results = confinement.firstRun(run -> runUnchanged(launcher, wanted, run));
    longest = Collections.max(List.of(longest, Duration.ofNanos(System.nanoTime() - start)));
    results.forEach(test -> mostSteps = Math.max(mostSteps, test.steps()));
    return results;
  }

  /**
   * Runs the classes of some tests whole, in the build's order, and answers for those tests. What a
   * build showed of the others answers the first question about them, so a repeat is a real one.
   */
  public synchronized List<TestResult> run(TestLauncher launcher, List<TestId> tests, Trial trial) {
    Map<String, TestResult> unasked =
        spareResults.computeIfAbsent(Conditions.of(trial), key -> new LinkedHashMap<>());
    Outcome ofTheSilent = Outcome.CRASHED;
    if (!tests.stream().allMatch(test -> unasked.containsKey(test.selector()))) {
      unasked.clear();
      try {
        runChanged(launcher, tests, trial).forEach(test -> unasked.put(test.id().selector(), test));
      } catch (OutOfTime e) {
        if (deadline.passed() || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        ofTheSilent = Outcome.TIMED_OUT;
      }
    }
    List<TestResult> results = new ArrayList<>();
    for (TestId test : tests) {
      TestResult result = Selectors.resolve(test, unasked).orElse(silent(test, ofTheSilent));
      results.add(result);
      if (trial.stopAtRed() && result.outcome().isRed()) {
        break;
      }
    }
    results.forEach(test -> unasked.remove(test.id().selector()));
    return results;
  }

  private List<TestResult> runUnchanged(
      TestLauncher launcher, List<TestClass> wanted, ConfinedRun run) {
    Job job = job(Long.MAX_VALUE);
    job.coverage = true;
    return runBuild(launcher, wanted, job, run, deadline);
  }

  private List<TestResult> runChanged(TestLauncher launcher, List<TestId> tests, Trial trial) {
    List<TestClass> wanted = tests.stream().map(Selectors::classOf).distinct().toList();
    Debug.log(() -> "through the build: " + tests.stream().map(TestId::name).toList());
    return confinement
        .trial(
            wanted,
            run -> runChanged(launcher, wanted, trial, run),
            run -> runUnchanged(launcher, wanted, run))
        .value();
  }

  private List<TestResult> runChanged(
      TestLauncher launcher, List<TestClass> wanted, Trial trial, ConfinedRun run) {
    Job job = job(LEAST_STEPS + STEP_FACTOR * mostSteps);
    trial.overlays().forEach(overlay -> job.overlays.add(classes.jarFor(overlay).toString()));
    job.probePlan = trial.probePlan();
    job.coverage = trial.coverage();
    Deadline limit = deadline.within(LEAST_TIME.plus(longest.multipliedBy(TIME_FACTOR)));
    files.remember();
    try {
      return runBuild(launcher, wanted, job, run, limit);
    } finally {
      files.restore();
    }
  }

  private static Job job(long maxSteps) {
    Job job = new Job();
    job.batches.add(new Batch(""));
    job.batches.get(0).maxSteps = maxSteps;
    return job;
  }

  private List<TestResult> runBuild(
      TestLauncher launcher, List<TestClass> wanted, Job job, ConfinedRun run, Deadline limit) {
    Built built =
        confinement.inBuild(
            run,
            (folder, agent) -> {
              job.overlays.add(markedTests(launcher).toString());
              try (DataOutputStream out =
                  new DataOutputStream(Files.newOutputStream(folder.resolve(BuildRecorder.JOB)))) {
                launcher.setup(JvmKind.FRESH).write(out);
                job.write(out);
              }
              List<String> arguments = new ArrayList<>(agent);
              arguments.add(BuildRecorder.ONE_AT_A_TIME);
              long start = System.nanoTime();
              List<ReportedTest> reported =
                  build.runTests(wanted.stream().map(TestClass::name).toList(), arguments, limit);
              return new Built(reported, new BuildRecords(folder), System.nanoTime() - start);
            });
    boolean ofSingleTests = built.notes.blameOnlyTests();
    List<TestResult> results = results(wanted, built.reported, built.notes, built.nanos);
    // What a tear-down or a shutdown hook was refused counts against every test.
    return run.refused().isEmpty() || ofSingleTests
        ? results
        : results.stream().map(test -> refused(test, run.refused().get(0).refusal())).toList();
  }

  private static TestResult refused(TestResult test, String refusal) {
    return test.outcome() == Outcome.SKIPPED
        ? test
        : new TestResult(
            test.id(),
            test.outcome().isRed() ? test.outcome() : Outcome.FAILED,
            new Failure(RefusedEffect.class.getName(), refusal, List.of(), null),
            test.nanos(),
            test.steps(),
            test.lines(),
            test.probeData());
  }

  private List<TestResult> results(
      List<TestClass> wanted, List<ReportedTest> reported, BuildRecords notes, long buildNanos) {
    List<TestResult> results = new ArrayList<>();
    Map<String, Integer> occurrences = new HashMap<>();
    for (ReportedTest test : reported) {
      // A suite reports the classes inside it, and a filter of the user's may bring in others.
      Optional<TestClass> owner =
          wanted.stream()
              .filter(each -> ReportedTest.outermost(each.name()).equals(test.outerClass()))
              .findFirst()
              .or(() -> wanted.stream().filter(each -> isSuite(each, reported)).findFirst());
      if (owner.isPresent() && !test.className().isEmpty()) {
        int occurrence = occurrences.merge(test.name(), 1, Integer::sum);
        results.add(result(id(owner.get(), test, occurrence), test, notes, buildNanos));
      }
    }
    return results;
  }

  private static boolean isSuite(TestClass testClass, List<ReportedTest> reported) {
    return reported.stream().noneMatch(test -> test.outerClass().equals(testClass.name()));
  }

  private static TestId id(TestClass owner, ReportedTest test, int occurrence) {
    boolean wholeClass = test.method().isEmpty() && occurrence == 1;
    String name =
        (test.method().isEmpty() ? ReportedName.WHOLE_CLASS : test.method())
            + (occurrence == 1 ? "" : "[" + occurrence + "]");
    return new TestId(
        owner.module(),
        test.className(),
        name,
        wholeClass ? owner.name() : owner.name() + "/" + test.className() + "#" + name);
  }

  private TestResult result(TestId id, ReportedTest test, BuildRecords notes, long buildNanos) {
    if (test.ending() == ReportedTest.Ending.SKIPPED) {
      return new TestResult(id, Outcome.SKIPPED, null, 0, 0, new int[0], new byte[0]);
    }
    BuildRecords.Note note = notes.take(test);
    Outcome outcome =
        !note.cutOffAs().isEmpty()
            ? Outcome.valueOf(note.cutOffAs())
            : test.failed() ? Outcome.FAILED : Outcome.PASSED;
    Failure failure =
        outcome.isRed()
            ? PrintedTrace.read(test.trace(), name -> classes.has(name.replace('.', '/')))
            : null;
    // The search runs a red test again and again, each time for the price of a build.
    long nanos = outcome.isRed() ? buildNanos : test.nanos();
    TestResult result =
        new TestResult(id, outcome, failure, nanos, note.steps(), note.lines(), note.probeData());
    return note.refusal().isEmpty() ? result : refused(result, note.refusal());
  }

  private static TestResult silent(TestId test, Outcome outcome) {
    Failure failure = new Failure("", "the build did not report this test", List.of(), null);
    return new TestResult(test, outcome, failure, 0, 0, new int[0], new byte[0]);
  }

  /** A jar of the module's metered test classes that have one of the methods, marked. */
  private Path markedTests(TestLauncher launcher) throws IOException {
    Path file = markedTests.get(launcher.module());
    if (file == null) {
      file = Files.createTempFile(worker.folder(), "marked", ".jar");
      try (ClassJar marked = new ClassJar(file)) {
        for (Path folder : launcher.settings().classFolders()) {
          try (ZipFile metered = new ZipFile(classes.jarFor(folder).orElseThrow().toFile())) {
            for (ZipEntry entry : Collections.list(metered.entries())) {
              Optional<byte[]> code =
                  TestBoundaries.mark(metered.getInputStream(entry).readAllBytes(), methods);
              if (code.isPresent()) {
                marked.add(entry.getName(), code.get());
              }
            }
          }
        }
      }
      markedTests.put(launcher.module(), file);
    }
    return file;
  }
}
