package dev.nopol.baseline;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.base.TimeShare;
import dev.nopol.result.FlakyTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.Selectors;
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
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the failing tests again, to learn how each can be made to fail and which fail by chance. */
public final class Reproduction {
  private static final int FEWEST_RUNS = 2;
  private static final int MOST_RUNS = 12;
  private static final int MOST_RUNS_IN_DOUBT = 60;
  private static final int MOST_REPEATED_TESTS = 20;
  private static final int MOST_ORDER_SEARCHES = 3;
  private static final Duration REPEATING_TIME = Duration.ofMillis(400);
  private static final Duration REPEATING_TIME_IN_DOUBT = Duration.ofSeconds(3);

  /** A red test stopped early; once repaired it may do this part of what its neighbours do. */
  private static final int NEIGHBOUR_DIVISOR = 20;

  private final TestBench bench;
  private final Baseline baseline;
  private final Predicate<TestResult> settled;
  private final Map<TestId, TestResult> reliable = new LinkedHashMap<>();
  private final Map<TestId, List<TestId>> preludes = new HashMap<>();
  private final Map<TestId, int[]> failuresAndRuns = new LinkedHashMap<>();
  private final Map<TestId, Long> steps;
  private final Set<TestId> failedInSetUp;
  private final Set<List<TestResult>> found = new LinkedHashSet<>();
  private final Map<TestId, List<TestId>> companions = new HashMap<>();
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
    this.baseline = baseline;
    baseline.failing().forEach(red -> failuresAndRuns.put(red.id(), new int[] {1, 1}));
    baseline.results().forEach(test -> positions.putIfAbsent(test.id(), positions.size()));
    List<TestResult> failing = baseline.failing();
    this.failedInSetUp = failedInSetUp(failing);
    this.steps = stepsOf(baseline);
    failing.stream()
        .filter(settled.negate().and(isStep))
        .forEach(red -> companions.put(red.id(), classmatesBefore(red.id())));
    preludes.putAll(companions);
    Map<TestId, TestResult> warm =
        byId(program().cover(ids(failing.stream().filter(settled.negate()).toList())));
    List<TestResult> doubtful = new ArrayList<>();
    for (TestResult red : failing) {
      TestResult again = warm.get(red.id());
      if (settled.test(red)) {
        reliable.put(red.id(), red);
      } else if (failsAlike(red, again)) {
        reliable.put(
            red.id(),
            withLinesOf(
                Objects.requireNonNull(again),
                Stream.concat(Stream.of(red), inSuiteOrder(preludeOf(red.id())).stream())
                    .toList()));
      } else {
        doubtful.add(red);
      }
    }
    // Tests that failed together may have broken each other.
    for (TestResult red : doubtful) {
      companions.computeIfAbsent(
          red.id(), id -> classmatesBefore(id).stream().filter(ids(doubtful)::contains).toList());
    }
    explain(doubtful);
    repeat(MOST_RUNS, REPEATING_TIME);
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
            Map.copyOf(preludes),
            steps,
            failedInSetUp,
            Comparator.comparing(test -> positions.getOrDefault(test, 0))),
        warmest);
  }

  /** The tests that must run before a red one for it to fail as it did in the suite. */
  public List<TestId> preludeOf(TestId test) {
    return preludes.getOrDefault(test, List.of());
  }

  /** The tests of its class that ran before it in the suite. */
  public List<TestId> classmatesBefore(TestId test) {
    return ids(before(test)).stream()
        .filter(other -> other.className().equals(test.className()))
        .toList();
  }

  /** Runs these tests and no others, in the suite's order. */
  public List<TestResult> runTogether(Collection<TestId> tests, List<Overlay> overlays) {
    Isolation isolation = warmest == Isolation.FRESH_JVM ? warmest : Isolation.FRESH_LOADER;
    return bench.run(
        new Trial(ids(inSuiteOrder(tests)), overlays, isolation, new byte[0], false, false));
  }

  private List<TestResult> inSuiteOrder(Collection<TestId> tests) {
    Set<TestId> wanted = Set.copyOf(tests);
    return wanted.isEmpty()
        ? List.of()
        : baseline.results().stream().filter(test -> wanted.contains(test.id())).toList();
  }

  private List<TestResult> before(TestId test) {
    return baseline.results().stream()
        .takeWhile(other -> !other.id().equals(test))
        .filter(other -> other.id().module().equals(test.module()))
        .toList();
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
  private void explain(List<TestResult> doubtful) {
    Map<TestId, TestResult> cold =
        byId(
            doubtful.isEmpty()
                ? List.of()
                : run(withCompanions(ids(doubtful), ids(doubtful)), Isolation.FRESH_JVM));
    int searches = 0;
    for (TestResult red : doubtful) {
      if (time.isOver()) {
        // Without time to tell chance from order, the suite's own result stands.
        List<TestResult> inClass = inItsClassBefore(red);
        boolean isInItsClass = found.stream().anyMatch(inClass::containsAll);
        preludes.put(red.id(), ids(isInItsClass ? inClass : before(red.id())));
        reliable.put(red.id(), red);
      } else if (failsAlike(red, cold.get(red.id()))
          && failsAfter(List.of(), red, Isolation.FRESH_JVM)
          && failsAfter(List.of(), red, Isolation.FRESH_JVM)
          && !failsAfter(List.of(), red, Isolation.FRESH_LOADER)) {
        warmest = Isolation.FRESH_JVM;
        reliable.put(red.id(), red);
      } else if (found.stream().noneMatch(prelude -> adopt(prelude, red))
          && !findPrelude(red, /* beyondItsClass= */ searches++ < MOST_ORDER_SEARCHES)) {
        Objects.requireNonNull(failuresAndRuns.get(red.id()))[1]++;
      }
    }
  }

  /** Outer and sibling classes count as a nested test's own. */
  private List<TestResult> inItsClassBefore(TestResult red) {
    return before(red.id()).stream()
        .filter(test -> Selectors.classOf(test.id()).equals(Selectors.classOf(red.id())))
        .toList();
  }

  private boolean findPrelude(TestResult red, boolean beyondItsClass) {
    List<TestResult> earlier = before(red.id());
    List<TestResult> inClass = inItsClassBefore(red);
    Predicate<List<TestResult>> breaks =
        tests -> !tests.isEmpty() && failsAfter(tests, red, Isolation.FRESH_LOADER);
    List<TestResult> prelude =
        Stream.of(inClass, beyondItsClass ? earlier : inClass)
            .distinct()
            .filter(breaks)
            .findFirst()
            .orElse(List.of());
    while (prelude.size() > 1 && !time.isOver()) {
      int half = prelude.size() / 2;
      Optional<List<TestResult>> smaller =
          Stream.of(prelude.subList(half, prelude.size()), prelude.subList(0, half))
              .filter(breaks)
              .findFirst();
      if (smaller.isEmpty()) {
        break;
      }
      prelude = smaller.get();
    }
    return adopt(prelude, red);
  }

  /** Chance can fake an order, but hardly several times each way. */
  private boolean adopt(List<TestResult> prelude, TestResult red) {
    boolean decides =
        !prelude.isEmpty()
            && IntStream.range(0, prelude.size() == 1 && !found.contains(prelude) ? 4 : 1)
                .allMatch(
                    i ->
                        failsAfter(prelude, red, Isolation.FRESH_LOADER)
                            && !failsAfter(List.of(), red, Isolation.FRESH_LOADER));
    if (decides) {
      found.add(prelude);
      preludes.put(red.id(), withCompanions(ids(prelude), List.of(red.id())));
      reliable.put(red.id(), withLinesOf(red, prelude));
    }
    return decides;
  }

  private boolean failsAfter(List<TestResult> prelude, TestResult red, Isolation isolation) {
    time.stillAt(
        "Still looking for the tests that must run before "
            + red.id().fullName()
            + " for it to fail");
    List<TestId> tests =
        Stream.concat(withCompanions(ids(prelude), List.of(red.id())).stream(), Stream.of(red.id()))
            .toList();
    return failsAlike(red, byId(run(tests, isolation)).get(red.id()));
  }

  /** Some tests, and those that the red ones never run without. */
  private List<TestId> withCompanions(List<TestId> tests, List<TestId> red) {
    return ids(
        inSuiteOrder(
            Stream.concat(
                    tests.stream(),
                    red.stream().flatMap(test -> companions.getOrDefault(test, List.of()).stream()))
                .toList()));
  }

  private List<TestResult> run(List<TestId> tests, Isolation isolation) {
    return bench.run(new Trial(tests, List.of(), isolation, new byte[0], false, false));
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

  /** A warm JVM can break a test in a way of its own, which no patch would mend. */
  private static boolean failsAlike(TestResult red, @Nullable TestResult again) {
    if (again == null || !again.outcome().isRed()) {
      return false;
    }
    Failure first = red.failure();
    Failure second = again.failure();
    return red.outcome() != Outcome.FAILED
        || again.outcome() != Outcome.FAILED
        || first == null
        || second == null
        || first.type().equals(second.type())
        // The first test to meet a failed initializer gets one error, and the later ones another.
        || first.type().equals("java.lang.NoClassDefFoundError");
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

  private static List<TestId> ids(List<TestResult> results) {
    return results.stream().map(TestResult::id).toList();
  }

  private static Map<TestId, TestResult> byId(List<TestResult> results) {
    return results.stream()
        .collect(Collectors.toMap(TestResult::id, result -> result, (a, b) -> b));
  }
}
