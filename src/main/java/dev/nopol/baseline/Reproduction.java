package dev.nopol.baseline;

import static dev.nopol.baseline.Preludes.byId;
import static dev.nopol.baseline.Preludes.ids;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.base.TimeShare;
import dev.nopol.result.FlakyTest;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the failing tests again, to learn how each can be made to fail and which fail by chance. */
public final class Reproduction {
  private static final int FEWEST_RUNS = 2;
  private static final int MOST_RUNS = 12;
  private static final int MOST_RUNS_IN_DOUBT = 60;
  private static final int MOST_REPEATED_TESTS = 20;
  private static final int MOST_REPEATED_WAITS = 3;
  private static final Duration REPEATING_TIME = Duration.ofMillis(400);
  private static final Duration REPEATING_TIME_IN_DOUBT = Duration.ofSeconds(3);

  /** A red test stopped early; once repaired it may do this part of what its neighbours do. */
  private static final int NEIGHBOUR_DIVISOR = 20;

  private final TestBench bench;

  private final Predicate<TestResult> settled;
  private final Map<TestId, TestResult> reliable = new LinkedHashMap<>();
  private final Preludes preludes;
  private final Map<TestId, int[]> failuresAndRuns = new LinkedHashMap<>();
  private final Map<TestId, Long> steps;
  private final Set<TestId> failedInSetUp;

  private final Map<TestId, Integer> positions = new HashMap<>();
  private final TimeShare time;
  private Isolation warmest = Isolation.SHARED_LOADER;

  /**
   * Takes the tests that are {@code settled} as they failed: to repeat them may mean long waits.
   *
   * @param isStep whether a test builds on those before it in its class, and so never runs without
   *     them
   */
  public Reproduction(
      TestBench bench,
      Baseline baseline,
      Predicate<TestResult> settled,
      Predicate<TestResult> isStep,
      TimeShare time) {
    this.time = time;
    this.settled = settled;
    this.bench = bench;
    this.preludes = new Preludes(bench, baseline, time);
    baseline.failing().forEach(red -> failuresAndRuns.put(red.id(), new int[] {1, 1}));
    baseline.results().forEach(test -> positions.putIfAbsent(test.id(), positions.size()));
    List<TestResult> failing = baseline.failing();
    this.failedInSetUp = failedInSetUp(failing);
    this.steps = stepsOf(baseline);
    failing.stream()
        .filter(settled.negate().and(isStep))
        .forEach(red -> preludes.addStep(red.id()));
    Set<TestId> again = toRunAgain(failing);
    Map<TestId, TestResult> warm = byId(program().cover(List.copyOf(again)));
    List<TestResult> doubtful = new ArrayList<>();
    for (TestResult red : failing) {
      TestResult rerun = warm.get(red.id());
      if (!again.contains(red.id())) {
        reliable.put(red.id(), red);
      } else if (rerun != null && red.failsLike(rerun)) {
        reliable.put(
            red.id(),
            withLinesOf(
                rerun,
                Stream.concat(Stream.of(red), preludes.inSuiteOrder(preludeOf(red.id())).stream())
                    .toList()));
      } else {
        doubtful.add(red);
      }
    }
    explain(doubtful, warm);
    repeat(MOST_RUNS, REPEATING_TIME);
  }

  /** The limit on steps soon ends a loop, but each other hang must be waited for. */
  private Set<TestId> toRunAgain(List<TestResult> failing) {
    Set<TestId> tests = new LinkedHashSet<>();
    int waits = 0;
    for (TestResult red : failing) {
      if (!settled.test(red) && (!red.hangsWithoutLooping() || waits++ < MOST_REPEATED_WAITS)) {
        tests.add(red.id());
      }
    }
    return tests;
  }

  private static Map<TestId, Long> stepsOf(Baseline baseline) {
    Map<TestId, Long> steps = new ConcurrentHashMap<>();
    Map<String, Long> mostInClass = new HashMap<>();
    for (TestResult test : baseline.passing()) {
      steps.put(test.id(), test.steps());
      mostInClass.merge(test.id().className(), test.steps(), Math::max);
    }
    for (TestResult red : baseline.failing()) {
      steps.put(
          red.id(),
          Math.max(
              red.outcome() == Outcome.FAILED ? red.steps() : 0,
              mostInClass.getOrDefault(red.id().className(), 0L) / NEIGHBOUR_DIVISOR));
    }
    return steps;
  }

  /** The tests that failed in every run. */
  public List<TestResult> reliable() {
    return List.copyOf(reliable.values());
  }

  public boolean isFlaky(TestId test) {
    return failuresAndRuns.containsKey(test) && !reliable.containsKey(test);
  }

  public List<FlakyTest> flaky() {
    return failuresAndRuns.entrySet().stream()
        .filter(test -> isFlaky(test.getKey()))
        .map(
            test ->
                new FlakyTest(
                    test.getKey().fullName(),
                    test.getValue()[0],
                    test.getValue()[1],
                    "unknown",
                    "It failed, and then passed on the same code.",
                    null,
                    null,
                    List.of(),
                    null))
        .toList();
  }

  /** Runs tests in the way that makes the reliable ones fail. */
  public ProbedProgram program() {
    return new ProbedProgram(
        new ProbedProgram.Conditions(
            bench,
            preludes.all(),
            steps,
            failedInSetUp,
            Comparator.comparing(test -> positions.getOrDefault(test, 0))),
        warmest);
  }

  /** The tests that must run before a red one for it to fail as it did in the suite. */
  public List<TestId> preludeOf(TestId test) {
    return preludes.of(test);
  }

  /** The tests of its class that ran before it in the suite. */
  public List<TestId> classmatesBefore(TestId test) {
    return preludes.classmatesBefore(test);
  }

  /** Runs these tests and no others, in the suite's order. */
  public List<TestResult> runTogether(Collection<TestId> tests, List<Overlay> overlays) {
    return runTogether(
        tests, overlays, warmest == Isolation.FRESH_JVM ? warmest : Isolation.FRESH_LOADER);
  }

  private List<TestResult> runTogether(
      Collection<TestId> tests, List<Overlay> overlays, Isolation isolation) {
    return bench.run(
        new Trial(
            ids(preludes.inSuiteOrder(tests)), overlays, isolation, new byte[0], false, false));
  }

  /** Runs the reliable tests many more times; true if one turned out to pass now and then. */
  public boolean doubt() {
    int before = reliable.size();
    repeat(MOST_RUNS_IN_DOUBT, REPEATING_TIME_IN_DOUBT);
    return reliable.size() < before;
  }

  private void repeat(int mostRuns, Duration longest) {
    Deadline until = Deadline.after(longest);
    for (int run = 1; run < mostRuns && (run < FEWEST_RUNS || !until.passed()); run++) {
      // A hang is slow to repeat and seldom a matter of chance.
      List<TestId> tests =
          ids(
              reliable.values().stream()
                  .filter(red -> red.outcome() == Outcome.FAILED && !settled.test(red))
                  .limit(MOST_REPEATED_TESTS)
                  .toList());
      for (Observation seen : program().run(tests, List.of(), Isolation.FRESH_LOADER, false)) {
        count(seen.result());
        if (seen.passed()) {
          reliable.remove(seen.test());
        }
      }
    }
  }

  /** A test that passes alone in a warm JVM needs a cold one, or other tests first, or is flaky. */
  private void explain(List<TestResult> doubtful, Map<TestId, TestResult> warm) {
    List<TestId> tests = ids(doubtful);
    preludes.keepTogether(tests);
    Map<TestId, TestResult> cold =
        byId(runTogether(preludes.withCompanions(tests, tests), List.of(), Isolation.FRESH_JVM));
    for (TestResult red : doubtful) {
      if (time.isOver()) {
        takeAsItFailed(red);
      } else if (red.failsLike(cold.get(red.id()))
          && preludes.failsAfter(List.of(), red, Isolation.FRESH_JVM)
          && preludes.failsAfter(List.of(), red, Isolation.FRESH_JVM)
          && !preludes.failsAfter(List.of(), red, Isolation.FRESH_LOADER)) {
        warmest = Isolation.FRESH_JVM;
        reliable.put(red.id(), red);
      } else {
        preludes
            .find(red)
            .ifPresentOrElse(
                prelude -> reliable.put(red.id(), withLinesOf(red, prelude)),
                () -> {
                  // To fail in another way, or not to run at all, is not to pass.
                  if (Stream.of(warm, cold)
                      .flatMap(runs -> Stream.ofNullable(runs.get(red.id())))
                      .allMatch(again -> again.outcome().isRed())) {
                    takeAsItFailed(red);
                  } else {
                    Objects.requireNonNull(failuresAndRuns.get(red.id()))[1]++;
                  }
                });
      }
    }
  }

  private void takeAsItFailed(TestResult red) {
    preludes.assume(red);
    reliable.put(red.id(), red);
  }

  private void count(TestResult result) {
    int[] counts = Objects.requireNonNull(failuresAndRuns.get(result.id()));
    counts[0] += result.outcome().isRed() ? 1 : 0;
    counts[1]++;
  }

  /** The tests that may have failed before the framework could see that they are disabled. */
  private static Set<TestId> failedInSetUp(List<TestResult> failing) {
    // A framework reports the one failure of a class's set-up for each of its tests.
    Stream<TestResult> together =
        failing.stream()
            .filter(red -> red.failure() != null)
            .collect(
                Collectors.groupingBy(
                    red -> Arrays.asList(red.id().className(), red.failure(), red.nanos())))
            .values()
            .stream()
            .filter(alike -> alike.size() > 1)
            .flatMap(List::stream);
    return Stream.concat(together, failing.stream().filter(Goal::failsBeforeItBegins))
        .map(TestResult::id)
        .collect(Collectors.toSet());
  }

  private static TestResult withLinesOf(TestResult red, List<TestResult> others) {
    int[] lines =
        Stream.concat(Stream.of(red), others.stream())
            .flatMapToInt(test -> Arrays.stream(test.lines()))
            .distinct()
            .sorted()
            .toArray();
    return new TestResult(
        red.id(), red.outcome(), red.failure(), red.nanos(), red.steps(), lines, red.probeData());
  }
}
