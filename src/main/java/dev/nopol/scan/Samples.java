package dev.nopol.scan;

import dev.nopol.base.Deadline;
import dev.nopol.testing.Factor;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Variation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs of one test on its own, whose outcome the variation alone decides.
 *
 * @param factors those that can be varied for this test without breaking it
 */
record Samples(List<Sample> red, List<Sample> green, Set<Factor> factors) {
  private static final int MOST_RED = 4;
  private static final int MOST_GREEN = 24;
  private static final int MOST_TRIES = 60;

  /** Repeats the test's rounds, red ones first, until there are enough of either outcome. */
  static Samples take(ScannedProject scanned, Track track, Set<Factor> factors) {
    Samples samples = new Samples(new ArrayList<>(), new ArrayList<>(), factors);
    Deadline until = scanned.afterShare(0.1);
    Iterator<Variation> variations =
        Stream.of(
                track.red().stream().limit(2L * MOST_RED),
                track.green().stream(),
                track.red().stream())
            .flatMap(rounds -> rounds.map(round -> round.variation().only(factors)))
            .filter(variation -> !variation.equals(Variation.NONE))
            .distinct()
            .limit(MOST_TRIES)
            .iterator();
    while (variations.hasNext()
        && (samples.red.isEmpty() || samples.green.size() < MOST_GREEN)
        && !(until.passed() && !samples.green.isEmpty())) {
      Variation variation = variations.next();
      TestResult result = scanned.alone(track.test(), variation);
      if (result.outcome() == Outcome.PASSED && samples.green.size() < MOST_GREEN) {
        samples.green.add(new Sample(variation, result));
      } else if (result.outcome().isRed() && samples.red.size() < MOST_RED) {
        samples.red.add(new Sample(variation, result));
      }
    }
    return samples;
  }
}
