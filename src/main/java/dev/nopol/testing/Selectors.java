package dev.nopol.testing;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads selectors, which are paths that begin with the class that the build runs. */
public final class Selectors {
  private Selectors() {}

  /** The class that the build runs to reach a test, which may be a suite or an outer class. */
  public static TestClass classOf(TestId test) {
    int slash = test.selector().indexOf('/');
    return new TestClass(
        test.module(), slash < 0 ? test.selector() : test.selector().substring(0, slash));
  }

  /**
   * The result of one wanted test among those reported. Changed code can change which tests there
   * are: a group may now fail as a whole, or what failed as a whole may now hold tests.
   */
  public static Optional<TestResult> resolve(TestId wanted, Map<String, TestResult> reported) {
    TestResult own = reported.get(wanted.selector());
    if (own != null) {
      return Optional.of(withId(own, wanted));
    }
    for (String path = wanted.selector(); path.contains("/"); ) {
      path = path.substring(0, path.lastIndexOf('/'));
      TestResult group = reported.get(path);
      if (group != null) {
        return Optional.of(withId(group, wanted));
      }
    }
    String prefix = wanted.selector() + "/";
    return reported.values().stream()
        .filter(test -> test.id().selector().startsWith(prefix))
        .reduce(Selectors::together)
        .map(all -> withId(all, wanted));
  }

  public static TestResult withId(TestResult test, TestId id) {
    return new TestResult(
        id,
        test.outcome(),
        test.failure(),
        test.nanos(),
        test.steps(),
        test.lines(),
        test.probeData());
  }

  private static TestResult together(TestResult first, TestResult second) {
    boolean secondDecides =
        !first.outcome().isRed()
            && (second.outcome().isRed() || first.outcome() == Outcome.SKIPPED);
    TestResult deciding = secondDecides ? second : first;
    return new TestResult(
        deciding.id(),
        deciding.outcome(),
        deciding.failure(),
        first.nanos() + second.nanos(),
        first.steps() + second.steps(),
        IntStream.concat(Arrays.stream(first.lines()), Arrays.stream(second.lines()))
            .distinct()
            .sorted()
            .toArray(),
        first.probeData().length > 0 ? first.probeData() : second.probeData());
  }
}
