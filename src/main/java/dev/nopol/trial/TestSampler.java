package dev.nopol.trial;

import dev.nopol.base.Budget;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Work;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The passing tests that judge fixes, and which of them to ask first. */
public final class TestSampler {

  private final Set<TestId> objectors = ConcurrentHashMap.newKeySet();
  private final Set<TestId> unreliable = ConcurrentHashMap.newKeySet();
  private final Map<TestId, Long> warmWork = new ConcurrentHashMap<>();

  /**
   * A module's first test bore the start of its JVM, which on a busy machine makes it look slow.
   */
  public void measureTheFirstAnew(List<TestResult> passing, ProbedProgram program) {
    Set<String> modules = new HashSet<>();
    List<TestId> first =
        passing.stream()
            .filter(
                test ->
                    modules.add(test.id().module())
                        && isSlow(test)
                        && Work.of(test) < Budget.TEST_TOO_SLOW_TO_REPEAT
                        && !warmWork.containsKey(test.id()))
            .map(TestResult::id)
            .toList();
    program.run(first, List.of(), Isolation.SHARED_LOADER, false).stream()
        .filter(Observation::passed)
        .forEach(run -> repaired(run.result()));
  }

  public long workOf(TestResult test) {
    return warmWork.getOrDefault(test.id(), Work.of(test));
  }

  public static boolean isSlow(TestResult test) {
    return Work.of(test) > Budget.SLOW_TEST;
  }

  /** Notes how much work a failing test is when it passes, which its failure did not show. */
  void repaired(TestResult test) {
    warmWork.merge(test.id(), Work.of(test), Math::min);
  }

  /** Notes a passing test that is slow under probes, so that not every site waits for it. */
  public void watched(TestResult test) {
    if (isSlow(test)) {
      warmWork.merge(test.id(), Work.of(test), Math::max);
    }
  }

  public boolean isSlowOnceRepaired(TestId test) {
    return warmWork.getOrDefault(test, 0L) > Budget.SLOW_TEST && !objectors.contains(test);
  }

  /** How much work repaired tests are together, as far as that is known. */
  public long warmWork(Collection<TestId> tests) {
    return tests.stream().mapToLong(test -> warmWork.getOrDefault(test, 0L)).sum();
  }

  /** The first of some repaired tests, and as many more of known length as fit the budget. */
  public List<TestId> quickOnceRepaired(List<TestId> tests, long budget) {
    List<TestId> taken = new ArrayList<>();
    long left = budget;
    for (TestId test : tests) {
      long work = warmWork.getOrDefault(test, Long.MAX_VALUE);
      if (taken.isEmpty() || objectors.contains(test)) {
        taken.add(test);
      } else if (work <= left) {
        taken.add(test);
        left -= work;
      }
    }
    return taken;
  }

  /** Notes a test that has refuted a fix, so that later samples include it. */
  public void objected(TestId test) {
    objectors.add(test);
  }

  /**
   * Up to {@code count} tests within an amount of work: known objectors, then those like {@code
   * red}.
   */
  public List<TestId> sample(List<TestResult> reaching, TestId red, int count, long budget) {
    List<TestResult> ordered =
        reaching.stream()
            .filter(test -> test.outcome() == Outcome.PASSED && !unreliable.contains(test.id()))
            .sorted(
                Comparator.comparing((TestResult test) -> !objectors.contains(test.id()))
                    .thenComparing(test -> workOf(test) > Budget.SLOW_TEST)
                    .thenComparing(test -> !test.id().className().equals(red.className()))
                    // Spreads the sample over classes, and is the same in every run.
                    .thenComparingInt(test -> Integer.reverse(test.id().fullName().hashCode())))
            .toList();
    Set<TestId> taken = new HashSet<>();
    long work = 0;
    for (TestResult test : ordered) {
      work += workOf(test);
      boolean needed =
          objectors.contains(test.id())
              || (taken.size() < Budget.FEWEST_SAMPLED_TESTS
                  && workOf(test) < Budget.VERY_SLOW_TEST);
      if (!needed && (taken.size() >= count || work > budget)) {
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

  /** The same for changes that probes make. Their runs go to {@code seen}. */
  public Optional<TestId> firstBroken(
      List<TestId> tests,
      ProbedProgram program,
      List<Directive> changed,
      Consumer<Observation> seen) {
    return firstBroken(
        tests,
        some -> {
          List<Observation> runs =
              program.runPatiently(some, changed, Isolation.SHARED_LOADER, true);
          runs.forEach(seen);
          return runs;
        },
        some -> program.run(some, List.of(), Isolation.SHARED_LOADER, true));
  }
}
