package dev.nopol.repair;

import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs and compiles a session's project as a repair would, to show that its description holds. */
final class Bench {
  private Bench() {}

  /** Whether each test that counts passed, by its name. */
  static Map<String, Boolean> outcomes(Session session) {
    try (TestBench bench = open(session)) {
      return bench.runClasses(bench.testClasses()).stream()
          .filter(
              test -> test.outcome() != Outcome.SKIPPED && !session.skipsTest(test.id().fullName()))
          .collect(Collectors.toMap(test -> test.id().fullName(), test -> !test.outcome().isRed()));
    }
  }

  static List<String> failing(Session session) {
    return outcomes(session).entrySet().stream()
        .filter(test -> !test.getValue())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static TestBench open(Session session) {
    return ChildJvmBench.open(
        session.build().compile(session.deadline()), session.scratch(), 1, session.deadline());
  }
}
