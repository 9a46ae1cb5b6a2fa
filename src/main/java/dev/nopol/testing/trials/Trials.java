package dev.nopol.testing.trials;

import dev.nopol.testing.Failure;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.testing.jvm.JobRunner;
import dev.nopol.testing.jvm.JvmKind;
import dev.nopol.testing.jvm.TestLauncher;
import dev.nopol.worker.Batch;
import dev.nopol.worker.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs the part of a trial that lies in one module, as warm as its tests allow.
 *
 * <p>The first time that a test is red in a new way, a control run on the unchanged code shows
 * whether we are to blame, with a limit that is too tight or a JVM that is too warm.
 */
final class Trials {
  private static final int CONTROL_REPEATS = 4;

  private final JobRunner runner;
  private final TestLimits limits;
  private final MeteredClasses classes;
  private final Confinement confinement;

  /** Test classes that notice when the project and its libraries have different loaders. */
  private final Set<TestClass> needFreshJvm = ConcurrentHashMap.newKeySet();

  Trials(JobRunner runner, TestLimits limits, MeteredClasses classes, Confinement confinement) {
    this.confinement = confinement;
    this.runner = runner;
    this.limits = limits;
    this.classes = classes;
  }

  List<TestResult> run(
      TestLauncher launcher, List<TestId> tests, Trial trial, Variation variation) {
    while (true) {
      JvmKind kind = kind(tests, trial);
      long revision = limits.revision();
      List<TestResult> results = attempt(launcher, kind, tests, trial, variation, true);
      if (kind != kind(tests, trial)) {
        continue; // Its tests turned out to have a loader that may keep classes of earlier runs.
      }
      results.forEach(limits::recordPass);
      if (trial.isolation() == Isolation.FRESH_JVM) {
        results.forEach(limits::recordRepaired);
      }
      List<TestResult> surprises =
          results.stream().filter(test -> limits.isSurprise(test) && !test.wasRefused()).toList();
      if (surprises.isEmpty()) {
        return results;
      }
      if (kind == JvmKind.WARM) {
        surprises.stream()
            .filter(test -> ClassLoaderFailures.explains(test.failure(), classes))
            .forEach(test -> needFreshJvm.add(Selectors.classOf(test.id())));
      }
      if (kind == kind(tests, trial)) {
        control(launcher, kind, surprises);
      }
      boolean limitRose =
          limits.revision() != revision
              && surprises.stream().anyMatch(test -> test.outcome() == Outcome.TIMED_OUT);
      if (!limitRose && kind == kind(tests, trial)) {
        return results;
      }
    }
  }

  private JvmKind kind(List<TestId> tests, Trial trial) {
    boolean fresh =
        tests.stream()
            .map(Selectors::classOf)
            .anyMatch(each -> needFreshJvm.contains(each) || runner.hasOwnLoader(each));
    return fresh || trial.isolation() == Isolation.FRESH_JVM ? JvmKind.FRESH : JvmKind.WARM;
  }

  private void control(TestLauncher launcher, JvmKind kind, List<TestResult> surprises) {
    List<TestId> tests =
        surprises.stream()
            .filter(test -> kind == JvmKind.WARM || test.outcome() == Outcome.TIMED_OUT)
            .map(TestResult::id)
            .filter(limits::lacksControl)
            .toList();
    List<TestResult> controls = unchanged(launcher, kind, tests);
    List<TestId> different = kind == JvmKind.WARM ? surprising(controls) : List.of();
    // A test that fails by chance must not cost its class the warm JVMs.
    for (int repeat = 0; repeat < CONTROL_REPEATS; repeat++) {
      different = surprising(unchanged(launcher, kind, different));
    }
    unchanged(launcher, JvmKind.FRESH, different).stream()
        .filter(test -> !limits.isSurprise(test))
        .forEach(test -> needFreshJvm.add(Selectors.classOf(test.id())));
    controls.forEach(limits::recordControl);
  }

  private List<TestId> surprising(List<TestResult> results) {
    return results.stream().filter(limits::isSurprise).map(TestResult::id).toList();
  }

  private List<TestResult> unchanged(TestLauncher launcher, JvmKind kind, List<TestId> tests) {
    Trial trial = new Trial(tests, List.of(), Isolation.FRESH_LOADER, new byte[0], false, false);
    return attempt(launcher, kind, tests, trial, Variation.NONE, false);
  }

  private List<TestResult> attempt(
      TestLauncher launcher,
      JvmKind kind,
      List<TestId> tests,
      Trial trial,
      Variation variation,
      boolean limited) {
    List<List<TestId>> groups = groups(tests);
    List<TestClass> testClasses = tests.stream().map(Selectors::classOf).distinct().toList();
    List<Map<String, TestResult>> reported =
        confinement
            .trial(
                testClasses,
                run -> runner.run(launcher, kind, job(groups, trial, variation, limited), run),
                run -> runner.run(launcher, JvmKind.BASELINE, whole(testClasses), run))
            .value();

    List<TestResult> results = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Map<String, TestResult> batch = i < reported.size() ? reported.get(i) : Map.of();
      List<TestId> missing = new ArrayList<>();
      for (TestId test : groups.get(i)) {
        Optional<TestResult> result = Selectors.resolve(test, batch);
        if (!trial.stopAtRed()) {
          results.add(result.orElseGet(() -> notRun(test)));
        } else if (result.isEmpty()) {
          // It may only have been left out for a red test that the framework ran before it.
          missing.add(test);
        } else if (results.add(result.get()) && result.get().outcome().isRed()) {
          return results;
        }
      }
      if (!missing.isEmpty()) {
        results.add(notRun(missing.get(0)));
        return results;
      }
    }
    return results;
  }

  private Job job(List<List<TestId>> groups, Trial trial, Variation variation, boolean limited) {
    Job job = new Job();
    for (List<TestId> group : groups) {
      Batch batch = limits.batch(group);
      if (limited) {
        limits.limit(batch, group, trial.isolation() == Isolation.FRESH_JVM);
      }
      job.batches.add(batch);
    }
    job.overlays =
        trial.overlays().stream().map(overlay -> classes.jarFor(overlay).toString()).toList();
    job.variation = variation.byKey();
    job.probePlan = trial.probePlan();
    job.freshLoader = trial.isolation() != Isolation.SHARED_LOADER;
    job.coverage = trial.coverage();
    job.stopAtRed = trial.stopAtRed();
    return job;
  }

  /** A red test may get to an effect only once it is repaired, where its neighbours do today. */
  private static Job whole(List<TestClass> testClasses) {
    Job job = new Job();
    testClasses.forEach(testClass -> job.batches.add(new Batch(testClass.name())));
    return job;
  }

  /** Cuts the list wherever the class changes, or its framework would not keep the order. */
  private List<List<TestId>> groups(List<TestId> tests) {
    List<List<TestId>> groups = new ArrayList<>();
    TestId previous = null;
    for (TestId test : tests) {
      if (previous == null
          || !Selectors.classOf(previous).equals(Selectors.classOf(test))
          || !limits.inOrder(previous, test)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(test);
      previous = test;
    }
    return groups;
  }

  private static TestResult notRun(TestId test) {
    Failure failure =
        new Failure("", "the test framework no longer runs this test", List.of(), null);
    return new TestResult(test, Outcome.FAILED, failure, 0, 0, new int[0], new byte[0]);
  }
}
