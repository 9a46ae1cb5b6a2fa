package dev.nopol.scan;

import dev.nopol.testing.TestId;
import dev.nopol.testing.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tests whose running first decides another's outcome.
 *
 * @param harmful whether they make it fail, rather than pass
 */
record Pollution(List<TestId> earlier, boolean harmful) {
  private static final int REPEATS = 5;
  private static final int MOST_ROUNDS = 4;

  /** Looks through the rounds that ended otherwise than the test does on its own. */
  static Optional<Pollution> find(ScannedProject scanned, Track track) {
    TestId test = track.test();
    boolean harmful = !scanned.failsAlone(test, Variation.NONE);
    Predicate<List<TestId>> decides = earlier -> scanned.failsAfter(earlier, test) == harmful;
    return (harmful ? track.red() : track.green())
        .stream()
            .sorted(Comparator.comparing(round -> !round.wholeSuite()))
            .limit(MOST_ROUNDS)
            .map(round -> round.before(test))
            .filter(earlier -> !earlier.isEmpty() && decides.test(earlier))
            .map(earlier -> shrink(earlier, decides))
            .filter(
                earlier ->
                    IntStream.range(0, REPEATS)
                        .allMatch(i -> decides.test(earlier) && !decides.test(List.of())))
            .findFirst()
            .map(earlier -> new Pollution(earlier, harmful));
  }

  /** Drops ever smaller runs of tests for as long as the rest still decides. */
  static <T> List<T> shrink(List<T> all, Predicate<List<T>> decides) {
    List<T> kept = all;
    for (int size = Integer.highestOneBit(Math.max(1, all.size() - 1)); size >= 1; size /= 2) {
      for (int from = 0; from < kept.size() && kept.size() > 1; ) {
        List<T> rest = new ArrayList<>(kept);
        rest.subList(from, Math.min(from + size, rest.size())).clear();
        if (!rest.isEmpty() && decides.test(rest)) {
          kept = rest;
        } else {
          from += size;
        }
      }
    }
    return kept;
  }
}
