package dev.nopol.baseline;

import dev.nopol.base.TimeShare;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the tests that must run before a red one for it to fail as it did in the suite. */
final class Preludes {
  private static final int MOST_SEARCHES_BEYOND_A_CLASS = 3;

  private final TestBench bench;
  private final Baseline baseline;
  private final TimeShare time;
  private final Map<TestId, List<TestId>> preludes = new HashMap<>();

  /** For a red test, those that it never runs without. */
  private final Map<TestId, List<TestId>> companions = new HashMap<>();

  private final Set<List<TestResult>> found = new LinkedHashSet<>();
  private int searches;

  Preludes(TestBench bench, Baseline baseline, TimeShare time) {
    this.bench = bench;
    this.baseline = baseline;
    this.time = time;
  }

  Map<TestId, List<TestId>> all() {
    return Map.copyOf(preludes);
  }

  List<TestId> of(TestId test) {
    return preludes.getOrDefault(test, List.of());
  }

  /** For a test that builds on those before it in its class. */
  void addStep(TestId test) {
    List<TestId> earlier = classmatesBefore(test);
    companions.put(test, earlier);
    preludes.put(test, earlier);
  }

  /** Tests that failed together may have broken each other. */
  void keepTogether(List<TestId> tests) {
    Set<TestId> all = Set.copyOf(tests);
    for (TestId test : tests) {
      companions.computeIfAbsent(
          test, id -> classmatesBefore(id).stream().filter(all::contains).toList());
    }
  }

  /** Without time to tell chance from order, the suite's own order stands. */
  void assume(TestResult red) {
    List<TestResult> inClass = inItsClassBefore(red);
    boolean isInItsClass = found.stream().anyMatch(inClass::containsAll);
    preludes.put(red.id(), ids(isInItsClass ? inClass : before(red.id())));
  }

  /** The tests that make it fail, which are its prelude from now on; empty if there are none. */
  Optional<List<TestResult>> find(TestResult red) {
    Optional<List<TestResult>> prelude =
        found.stream()
            .filter(known -> decides(known, red))
            .findFirst()
            .or(() -> Optional.of(narrowed(red)).filter(tests -> decides(tests, red)));
    prelude.ifPresent(
        tests -> {
          found.add(tests);
          preludes.put(red.id(), withCompanions(ids(tests), List.of(red.id())));
        });
    return prelude;
  }

  boolean failsAfter(List<TestResult> prelude, TestResult red, Isolation isolation) {
    time.stillAt(
        "Still looking for the tests that must run before "
            + red.id().fullName()
            + " for it to fail");
    List<TestId> tests =
        Stream.concat(withCompanions(ids(prelude), List.of(red.id())).stream(), Stream.of(red.id()))
            .toList();
    return red.failsLike(
        byId(bench.run(new Trial(tests, List.of(), isolation, new byte[0], false, false)))
            .get(red.id()));
  }

  /** Some tests, and those that the red ones never run without. */
  List<TestId> withCompanions(List<TestId> tests, List<TestId> red) {
    return ids(
        inSuiteOrder(
            Stream.concat(
                    tests.stream(),
                    red.stream().flatMap(test -> companions.getOrDefault(test, List.of()).stream()))
                .toList()));
  }

  List<TestId> classmatesBefore(TestId test) {
    return ids(before(test)).stream()
        .filter(other -> other.className().equals(test.className()))
        .toList();
  }

  List<TestResult> inSuiteOrder(Collection<TestId> tests) {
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

  /** Outer and sibling classes count as a nested test's own. */
  private List<TestResult> inItsClassBefore(TestResult red) {
    return before(red.id()).stream()
        .filter(test -> Selectors.classOf(test.id()).equals(Selectors.classOf(red.id())))
        .toList();
  }

  private List<TestResult> narrowed(TestResult red) {
    List<TestResult> inClass = inItsClassBefore(red);
    Predicate<List<TestResult>> breaks =
        tests -> !tests.isEmpty() && failsAfter(tests, red, Isolation.FRESH_LOADER);
    List<TestResult> prelude =
        Stream.of(inClass, searches++ < MOST_SEARCHES_BEYOND_A_CLASS ? before(red.id()) : inClass)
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
    return prelude;
  }

  /** Chance can fake an order, but hardly several times each way. */
  private boolean decides(List<TestResult> prelude, TestResult red) {
    return !prelude.isEmpty()
        && IntStream.range(0, prelude.size() == 1 && !found.contains(prelude) ? 4 : 1)
            .allMatch(
                i ->
                    failsAfter(prelude, red, Isolation.FRESH_LOADER)
                        && !failsAfter(List.of(), red, Isolation.FRESH_LOADER));
  }

  static List<TestId> ids(List<TestResult> results) {
    return results.stream().map(TestResult::id).toList();
  }

  static Map<TestId, TestResult> byId(List<TestResult> results) {
    return results.stream()
        .collect(Collectors.toMap(TestResult::id, result -> result, (a, b) -> b));
  }
}
