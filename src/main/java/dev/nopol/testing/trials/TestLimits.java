package dev.nopol.testing.trials;

import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.Batch;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What tests cost on the unchanged code, and so how long they may take on changed code. */
final class TestLimits {
  private static final long MIN_STEPS = 2_000_000;

  /** For tests that have been seen to pass. Most of a search's time goes to its endless loops. */
  private static final long MIN_STEPS_ONCE_PASSED = 200_000;

  private static final int STEP_FACTOR = 10;
  private static final long MIN_NANOS = Duration.ofSeconds(3).toNanos();
  private static final int TIME_FACTOR = 15;

  /** A run that decides on a patch is rare, and must not fail for want of patience. */
  private static final int FRESH_JVM_STEP_FACTOR = 100;

  private static final long FRESH_JVM_NANOS = Duration.ofSeconds(10).toNanos();

  /** A test that costs this many times what it did before has its limits set anew. */
  private static final int NOTABLE_GROWTH = 2;

  /** Growth below these is within every limit. */
  private static final long NOTABLE_STEPS = MIN_STEPS_ONCE_PASSED / 2;

  private static final long NOTABLE_NANOS = MIN_NANOS / 3;

  /** A red test, once repaired, is taken to cost its costliest neighbour's divided by this. */
  private static final int NEIGHBOUR_DIVISOR = 5;

  private final Map<TestId, Known> tests = new ConcurrentHashMap<>();
  private final Map<TestClass, KnownClass> classes = new ConcurrentHashMap<>();
  private final Set<TestId> controlled = ConcurrentHashMap.newKeySet();
  private final Map<TestId, Long> stepsToPass = new ConcurrentHashMap<>();
  private final AtomicLong revision = new AtomicLong();

  private record Cost(long steps, long nanos) {
    static final Cost NONE = new Cost(0, 0);

    static Cost of(TestResult test) {
      return test.outcome() == Outcome.TIMED_OUT ? NONE : new Cost(test.steps(), test.nanos());
    }

    Cost max(Cost other) {
      return new Cost(Math.max(steps, other.steps), Math.max(nanos, other.nanos));
    }
  }

  private record Known(int position, Outcome outcome, String failureType, Cost cost) {}

  /** The first test bears the class's set-up. */
  private record KnownClass(int size, Cost first, Cost costliestPassing) {}

  void record(TestClass testClass, List<TestResult> results) {
    Cost costliest = Cost.NONE;
    for (int i = 0; i < results.size(); i++) {
      TestResult test = results.get(i);
      tests.put(test.id(), new Known(i, test.outcome(), failureType(test), Cost.of(test)));
      controlled.remove(test.id());
      stepsToPass.remove(test.id());
      recordPass(test);
      costliest = test.outcome() == Outcome.PASSED ? costliest.max(Cost.of(test)) : costliest;
    }
    Cost first =
        results.stream()
            .filter(test -> test.outcome() != Outcome.SKIPPED)
            .findFirst()
            .map(Cost::of)
            .orElse(Cost.NONE);
    classes.put(testClass, new KnownClass(results.size(), first, costliest));
  }

  /** Whether a framework would by itself run {@code second} after {@code first} in one class. */
  boolean inOrder(TestId first, TestId second) {
    Known before = tests.get(first);
    Known after = tests.get(second);
    if (before == null || after == null) {
      return !first.equals(second);
    }
    return before.position < after.position;
  }

  /** A batch without limits for some tests of one class. */
  Batch batch(List<TestId> wanted) {
    TestClass testClass = Selectors.classOf(wanted.get(0));
    KnownClass known = classes.get(testClass);
    Batch batch = new Batch(testClass.name());
    if (known == null
        || wanted.size() < known.size
        || !wanted.stream().allMatch(tests::containsKey)) {
      wanted.forEach(test -> batch.wanted.add(test.selector()));
    }
    return batch;
  }

  void limit(Batch batch, List<TestId> wanted, boolean freshJvm) {
    KnownClass known = classes.get(Selectors.classOf(wanted.get(0)));
    if (known != null) {
      Cost cost = wanted.stream().map(test -> expected(test, known)).reduce(known.first, Cost::max);
      long spare = wanted.stream().mapToLong(this::spareSteps).max().orElseThrow();
      batch.maxSteps =
          (freshJvm ? FRESH_JVM_STEP_FACTOR * MIN_STEPS : spare) + STEP_FACTOR * cost.steps;
      batch.maxNanos = (freshJvm ? FRESH_JVM_NANOS : MIN_NANOS) + TIME_FACTOR * cost.nanos;
    }
  }

  /** Takes in any run, on whatever code. */
  void recordPass(TestResult test) {
    if (test.outcome() == Outcome.PASSED) {
      stepsToPass.merge(test.id(), test.steps(), Math::max);
    }
  }

  private long spareSteps(TestId test) {
    Long steps = stepsToPass.get(test);
    return steps == null
        ? MIN_STEPS
        : Math.min(MIN_STEPS, MIN_STEPS_ONCE_PASSED + STEP_FACTOR * steps);
  }

  /** Whether a test is red in another way than it was in its first run. */
  boolean isSurprise(TestResult test) {
    Known known = test.outcome().isRed() ? tests.get(test.id()) : null;
    return known != null
        && (known.outcome != test.outcome() || !known.failureType.equals(failureType(test)));
  }

  /** Whether a control run of a test could still teach us something, and would end. */
  boolean lacksControl(TestId test) {
    Known known = tests.get(test);
    return known != null && known.outcome != Outcome.TIMED_OUT && !controlled.contains(test);
  }

  /** Takes in what a test costs alone; in the suite, another may have filled a cache for it. */
  void recordControl(TestResult test) {
    Known known = Objects.requireNonNull(tests.get(test.id()));
    Cost alone = Cost.of(test);
    tests.put(
        test.id(),
        new Known(known.position, known.outcome, known.failureType, known.cost.max(alone)));
    if (alone.steps > NOTABLE_STEPS + NOTABLE_GROWTH * known.cost.steps
        || alone.nanos > NOTABLE_NANOS + NOTABLE_GROWTH * known.cost.nanos) {
      revision.incrementAndGet();
    }
    controlled.add(test.id());
  }

  /** Takes in what a test that the fault cut short costs when it runs to its end. */
  void recordRepaired(TestResult test) {
    if (test.outcome() == Outcome.PASSED) {
      tests.computeIfPresent(
          test.id(),
          (id, known) ->
              known.outcome.isRed() || test.steps() > NOTABLE_GROWTH * known.cost.steps
                  ? new Known(
                      known.position,
                      known.outcome,
                      known.failureType,
                      known.cost.max(Cost.of(test)))
                  : known);
    }
  }

  /** Changes whenever some limit has turned out to be too tight. */
  long revision() {
    return revision.get();
  }

  private static String failureType(TestResult test) {
    Failure failure = test.failure();
    return failure == null ? "" : failure.type();
  }

  private Cost expected(TestId test, KnownClass testClass) {
    Known known = tests.get(test);
    if (known != null && !known.outcome.isRed()) {
      return known.cost;
    }
    // A red test stopped early. Once repaired, it may well do as much as its neighbours.
    Cost neighbour = testClass.costliestPassing;
    Cost likely =
        new Cost(neighbour.steps / NEIGHBOUR_DIVISOR, neighbour.nanos / NEIGHBOUR_DIVISOR);
    return known == null ? neighbour : likely.max(known.cost);
  }
}
