package dev.nopol.scan;

import dev.nopol.testing.TestId;
import java.util.List;
import java.util.function.Predicate;

/** The rounds in which one test was red, and those in which it was green. */
record Track(TestId test, List<SuiteRun> red, List<SuiteRun> green) {
  boolean isMixed() {
    return !red.isEmpty() && !green.isEmpty();
  }

  int runs() {
    return red.size() + green.size();
  }

  Track where(Predicate<SuiteRun> kept) {
    return new Track(
        test, red.stream().filter(kept).toList(), green.stream().filter(kept).toList());
  }
}
