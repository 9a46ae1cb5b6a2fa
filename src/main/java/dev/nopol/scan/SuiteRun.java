package dev.nopol.scan;

import dev.nopol.testing.TestId;
import dev.nopol.testing.Variation;
import java.util.List;

/** One run of some tests, as it can be done again. */
record SuiteRun(Kind kind, Variation variation, List<TestId> order) {
  enum Kind {
    /** The whole suite as the build runs it, with nothing running beside it. */
    FIRST,
    /** The whole suite in another order. */
    REORDERED,
    /** Tests of this shard under a variation. */
    VARIED
  }

  boolean wholeSuite() {
    return kind != Kind.VARIED;
  }

  List<TestId> before(TestId test) {
    return order.stream()
        .takeWhile(other -> !other.equals(test))
        .filter(other -> other.module().equals(test.module()))
        .toList();
  }
}
