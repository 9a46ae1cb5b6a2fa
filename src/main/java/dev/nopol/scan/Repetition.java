package dev.nopol.scan;

import dev.nopol.baseline.Baseline;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Variation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Runs the suite again and again. Every fourth run only reorders it, and is whole in every shard,
 * since a polluter may belong to another. The others vary everything for this shard's tests.
 */
final class Repetition {
  private static final int ORDER_RUN_EVERY = 4;

  /** Quick tests that read the clock or draw random values get this many more runs for each run. */
  private static final int EXTRA_FACTOR = 10;

  private static final long QUICK_NANOS = Duration.ofMillis(200).toNanos();
  private static final Duration LEAST_EXTRA_TIME = Duration.ofSeconds(20);

  private final ScannedProject scanned;
  private final Variations variations;
  private final List<TestId> suite;
  private final Map<TestId, Track> tracks = new LinkedHashMap<>();
  private final Set<TestId> quickAndChancy = new HashSet<>();
  private int completeRuns;

  /** A round's results, without the coverage that would fill the heap. */
  private record Outcomes(
      SuiteRun round, List<TestId> red, List<TestId> green, List<TestId> quickAndChancy) {
    static Outcomes of(SuiteRun round, List<TestResult> results) {
      return new Outcomes(
          round,
          ids(results, test -> test.outcome().isRed()),
          ids(results, test -> test.outcome() == Outcome.PASSED),
          ids(
              results,
              test ->
                  test.nanos() < QUICK_NANOS
                      && Arrays.binarySearch(test.lines(), LineIndex.USES_CHANCE) >= 0));
    }
  }

  Repetition(ScannedProject scanned, Baseline baseline, Variations variations) {
    this.scanned = scanned;
    this.variations = variations;
    suite = ids(baseline.results(), test -> true);
    suite.stream()
        .filter(
            test ->
                baseline.concerns(test)
                    && scanned.request.shard().owns(Selectors.classOf(test).name()))
        .forEach(test -> tracks.put(test, new Track(test, new ArrayList<>(), new ArrayList<>())));
    book(Outcomes.of(new SuiteRun(SuiteRun.Kind.FIRST, Variation.NONE, suite), baseline.results()));
  }

  /** The tracks of this shard's tests, in the build's order. Half of the time is left for later. */
  List<Track> run(int runs) {
    long start = System.nanoTime();
    List<TestId> own = List.copyOf(tracks.keySet());
    TestOrders orders = new TestOrders(scanned.project, suite, variations);
    List<Outcomes> done =
        scanned.repeat(runs, scanned.afterShare(0.5), run -> play(round(run, own, orders)));
    done.forEach(this::book);
    completeRuns = done.size();
    if (completeRuns < runs) {
      scanned.journal.note(
          "There was time for "
              + completeRuns
              + " of "
              + runs
              + " runs. Raise --timeout, or split the scan with --shard.");
    }

    List<TestId> chancy = own.stream().filter(quickAndChancy::contains).toList();
    Duration time =
        Collections.max(List.of(LEAST_EXTRA_TIME, Duration.ofNanos(System.nanoTime() - start)));
    if (!chancy.isEmpty()) {
      List<Outcomes> extra =
          scanned.repeat(
              EXTRA_FACTOR * runs,
              scanned.afterShare(0.25).within(time),
              run -> play(new SuiteRun(SuiteRun.Kind.VARIED, variations.get(runs + run), chancy)));
      extra.forEach(this::book);
      scanned.journal.say(
          extra.size()
              + " more runs of the "
              + chancy.size()
              + " quick tests that use the clock or random values");
    }
    return List.copyOf(tracks.values());
  }

  int completeRuns() {
    return completeRuns;
  }

  private SuiteRun round(int run, List<TestId> own, TestOrders orders) {
    if (run % ORDER_RUN_EVERY == 1) {
      return new SuiteRun(
          SuiteRun.Kind.REORDERED,
          Variation.NONE,
          run == 1 ? orders.reversed(suite) : orders.shuffled(suite, run));
    }
    int orderRunsBefore = (run + ORDER_RUN_EVERY - 2) / ORDER_RUN_EVERY;
    return new SuiteRun(
        SuiteRun.Kind.VARIED,
        variations.get(run - orderRunsBefore),
        orders.shuffledWithinClasses(own, run));
  }

  private Outcomes play(SuiteRun round) {
    return Outcomes.of(round, scanned.run(round.order(), round.variation()));
  }

  private void book(Outcomes outcomes) {
    tracksOf(outcomes.red).forEach(test -> test.red().add(outcomes.round));
    tracksOf(outcomes.green).forEach(test -> test.green().add(outcomes.round));
    quickAndChancy.addAll(outcomes.quickAndChancy);
  }

  private Stream<Track> tracksOf(List<TestId> tests) {
    return tests.stream().map(tracks::get).filter(Objects::nonNull);
  }

  private static List<TestId> ids(List<TestResult> results, Predicate<TestResult> kept) {
    return results.stream().filter(kept).map(TestResult::id).toList();
  }
}
