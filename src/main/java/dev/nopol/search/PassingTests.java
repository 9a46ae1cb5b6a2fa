package dev.nopol.search;

import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Observation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The passing tests that judge fixes, and which of them to ask first. */
public final class PassingTests {
  private static final long SLOW_NANOS = Duration.ofMillis(500).toNanos();
  private static final int AT_LEAST = 3;

  private final Set<TestId> objectors = ConcurrentHashMap.newKeySet();
  private final Set<TestId> unreliable = ConcurrentHashMap.newKeySet();
  private final Map<TestId, Long> nanosOnceRepaired = new ConcurrentHashMap<>();

  public PassingTests(TestFacts known) {
    objectors.addAll(known.objectors());
    unreliable.addAll(known.unreliable());
    nanosOnceRepaired.putAll(known.nanosOnceRepaired());
  }

  /** All that is known by now. */
  public TestFacts facts() {
    return new TestFacts(
        Set.copyOf(objectors), Set.copyOf(unreliable), Map.copyOf(nanosOnceRepaired));
  }

  static boolean isSlow(TestResult test) {
    return test.nanos() > SLOW_NANOS;
  }

  /** Notes how long a failing test takes when it passes, which its failure did not show. */
  void repaired(TestResult test) {
    nanosOnceRepaired.merge(test.id(), test.nanos(), Math::min);
  }

  boolean isSlowOnceRepaired(TestId test) {
    return nanosOnceRepaired.getOrDefault(test, 0L) > SLOW_NANOS && !objectors.contains(test);
  }

  /** How long repaired tests take together, as far as that is known. */
  public Duration timeOnceRepaired(Collection<TestId> tests) {
    return Duration.ofNanos(
        tests.stream().mapToLong(test -> nanosOnceRepaired.getOrDefault(test, 0L)).sum());
  }

  /** The first of some repaired tests, and as many more of known length as fit the budget. */
  public List<TestId> quickOnceRepaired(List<TestId> tests, Duration budget) {
    List<TestId> taken = new ArrayList<>();
    long left = budget.toNanos();
    for (TestId test : tests) {
      long nanos = nanosOnceRepaired.getOrDefault(test, Long.MAX_VALUE);
      if (taken.isEmpty() || objectors.contains(test)) {
        taken.add(test);
      } else if (nanos <= left) {
        taken.add(test);
        left -= nanos;
      }
    }
    return taken;
  }

  /** Notes a test that has refuted a fix, so that later samples include it. */
  public void objected(TestId test) {
    objectors.add(test);
  }

  /**
   * Up to {@code count} tests within a time budget: known objectors, then those like {@code red}.
   */
  public List<TestId> sample(List<TestResult> reaching, TestId red, int count, Duration budget) {
    List<TestResult> ordered =
        reaching.stream()
            .filter(test -> test.outcome() == Outcome.PASSED && !unreliable.contains(test.id()))
            .sorted(
                Comparator.comparing((TestResult test) -> !objectors.contains(test.id()))
                    .thenComparing(PassingTests::isSlow)
                    .thenComparing(test -> !test.id().className().equals(red.className()))
                    // Spreads the sample over classes, and is the same in every run.
                    .thenComparingInt(test -> Integer.reverse(test.id().fullName().hashCode())))
            .toList();
    Set<TestId> taken = new HashSet<>();
    long nanos = 0;
    for (TestResult test : ordered) {
      nanos += test.nanos();
      boolean needed =
          objectors.contains(test.id())
              || (taken.size() < AT_LEAST && test.nanos() < 10 * SLOW_NANOS);
      if (!needed && (taken.size() >= count || nanos > budget.toNanos())) {
        break;
      }
      taken.add(test.id());
    }
    return reaching.stream().map(TestResult::id).filter(taken::contains).toList();
  }

  /**
   * The first test that is red under {@code changed} and green under {@code unchanged}. One that is
   * red under both cannot be run in this way, and is passed over from then on.
   */
  public Optional<TestId> firstBroken(
      List<TestId> tests,
      Function<List<TestId>, List<Observation>> changed,
      Function<List<TestId>, List<Observation>> unchanged) {
    List<TestId> left = new ArrayList<>(tests);
    left.removeAll(unreliable);
    while (!left.isEmpty()) {
      List<Observation> seen = changed.apply(left);
      TestId red =
          seen.stream()
              .filter(o -> o.result().outcome().isRed())
              .map(Observation::test)
              .findFirst()
              .orElse(null);
      if (red == null) {
        break;
      }
      List<TestId> ran = seen.stream().map(Observation::test).toList();
      if (objectors.contains(red)
          || unchanged.apply(ran).stream().noneMatch(o -> o.result().outcome().isRed())) {
        return Optional.of(red);
      }
      unreliable.add(red);
      left.removeAll(new HashSet<>(ran));
    }
    return Optional.empty();
  }
}
