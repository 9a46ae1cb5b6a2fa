package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.expression.Type;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Says which failing test a search should take next. */
record FailingOrder(SearchScope scope) {
  /** So many loop iterations, or instructions of the test itself, count as much as a line. */
  private static final int STEPS_PER_LINE = 20;

  private static final int INSTRUCTIONS_PER_LINE = 10;

  /** Tests that share this much of their lines fail for the same reason. */
  private static final double ALIKE = 0.8;

  /** By the code that they execute, which unlike their time is the same in every run. */
  List<TestResult> quickestFirst(List<TestResult> failing) {
    Map<TestId, Long> work = new HashMap<>();
    failing.forEach(
        test ->
            work.put(
                test.id(),
                test.lines().length
                    + test.steps() / STEPS_PER_LINE
                    + length(test.id()) / INSTRUCTIONS_PER_LINE));
    return failing.stream()
        .sorted(
            // A test that met a class whose initializer had failed before shows nothing of the
            // fault.
            Comparator.comparing(
                    (TestResult test) -> test.lines().length == 0 || Goal.isAftermath(test))
                .thenComparing(test -> test.outcome() != Outcome.FAILED)
                .thenComparingLong(test -> work.getOrDefault(test.id(), 0L))
                .thenComparing(test -> test.id().fullName()))
        .toList();
  }

  /**
   * A long test has more assertions behind the failing one, each of which a forced run must meet.
   */
  private int length(TestId test) {
    return scope.testClasses().apply(test.module()).methods(new Type(test.className())).stream()
        .filter(method -> method.name().equals(test.methodName()))
        .mapToInt(method -> method.node().instructions.size())
        .max()
        .orElse(0);
  }

  /** Leaves out the tests that execute much the same lines as {@code given}. */
  static List<TestResult> unlike(TestResult given, List<TestResult> tests) {
    Set<Integer> lines = Arrays.stream(given.lines()).boxed().collect(Collectors.toSet());
    return tests.stream()
        .filter(test -> !test.id().equals(given.id()))
        .filter(
            test ->
                lines.isEmpty()
                    || Arrays.stream(test.lines()).filter(lines::contains).count()
                        < ALIKE * Math.max(lines.size(), test.lines().length))
        .toList();
  }
}
