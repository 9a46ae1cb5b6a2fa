package dev.nopol.challenge;

import dev.nopol.patch.Replacement;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.challenge.ChallengeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tests whose calls are varied, all of one module.
 *
 * @param carrier a cheap test after which scripts are replayed, since every trial runs a test
 */
record ChosenTests(List<TestId> failing, List<TestId> passing, TestId carrier) {
  static ChosenTests choose(
      List<TestResult> failing,
      List<TestResult> passing,
      List<Replacement> edits,
      LineIndex index) {
    TestId first = failing.get(0).id();
    List<TestResult> red =
        spread(failing.stream().filter(test -> test.id().module().equals(first.module())))
            .limit(ChallengeLimits.FAILING_TESTS)
            .toList();
    List<TestResult> cheap =
        passing.stream()
            .filter(test -> test.id().module().equals(first.module()))
            .filter(test -> test.steps() <= ChallengeLimits.STEPS_OF_A_PASSING_TEST)
            .filter(
                test ->
                    test.nanos()
                        < TimeUnit.SECONDS.toNanos(ChallengeLimits.SECONDS_OF_A_PASSING_TEST))
            .toList();
    BitSet patched = lineIds(edits, index, 0);
    BitSet around = lineIds(edits, index, ChallengeLimits.LINES_AROUND_A_PATCH);
    List<TestResult> reaching =
        cheap.stream().filter(test -> Arrays.stream(test.lines()).anyMatch(patched::get)).toList();
    List<String> classes =
        reaching.stream()
            .map(test -> test.id().className())
            .distinct()
            .sorted(Comparator.comparing(name -> !name.equals(first.className())))
            .limit(ChallengeLimits.CLASSES_OF_PASSING_TESTS)
            .toList();
    List<TestResult> green =
        RoundRobin.among(
                spread(reaching.stream().filter(test -> classes.contains(test.id().className())))
                    .toList(),
                // Tests that take different ways around the patch come first.
                test -> Arrays.stream(test.lines()).filter(around::get).boxed().toList())
            .stream()
            .limit(ChallengeLimits.PASSING_TESTS)
            .toList();
    TestId carrier =
        Stream.concat(
                green.stream(),
                cheap.stream().filter(test -> test.id().className().equals(first.className())))
            .min(Comparator.comparingLong(test -> test.steps() + test.lines().length))
            .map(TestResult::id)
            .orElse(first);
    return new ChosenTests(inOrderOf(failing, red), inOrderOf(passing, green), carrier);
  }

  List<TestId> all() {
    return Stream.concat(failing.stream(), passing.stream()).toList();
  }

  /** A seeded order in which each test method comes once before any comes again. */
  private static Stream<TestResult> spread(Stream<TestResult> tests) {
    List<TestResult> shuffled = tests.collect(Collectors.toCollection(ArrayList::new));
    shuffled.sort(Comparator.comparing(test -> test.id().fullName()));
    Collections.shuffle(shuffled, new Random(ChallengeLimits.SEED));
    return RoundRobin.among(shuffled, test -> test.id().className() + test.id().methodName())
        .stream();
  }

  private static List<TestId> inOrderOf(List<TestResult> all, List<TestResult> some) {
    Set<TestId> wanted = some.stream().map(TestResult::id).collect(Collectors.toSet());
    return all.stream().map(TestResult::id).filter(wanted::contains).toList();
  }

  /**
   * For each edit, its lines and the {@code margin} around them, or the last one with code above.
   */
  private static BitSet lineIds(List<Replacement> edits, LineIndex index, int margin) {
    List<SourceLine> lines = index.lines();
    BitSet ids = new BitSet();
    for (Replacement edit : edits) {
      int last = edit.lines().end() + margin;
      List<Integer> upToEnd =
          IntStream.range(0, lines.size())
              .filter(id -> lines.get(id).line() <= last)
              .filter(id -> lines.get(id).file().equals(edit.file().path()))
              .boxed()
              .toList();
      int from =
          Math.min(
              edit.lines().start() - margin,
              upToEnd.stream().mapToInt(id -> lines.get(id).line()).max().orElse(0));
      upToEnd.stream().filter(id -> lines.get(id).line() >= from).forEach(ids::set);
    }
    return ids;
  }
}
