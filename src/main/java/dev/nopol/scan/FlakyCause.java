package dev.nopol.scan;

import dev.nopol.result.FlakyTest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes one test flaky.
 *
 * @param samples runs to repair from; null unless a condition in main code decides the test
 */
record FlakyCause(Track track, FlakyTest report, @Nullable Samples samples) {
  static final String CONDITION = "condition";
  static final String TEST_CONDITION = "test-condition";
  static final String ORDER = "order";
  static final String UNKNOWN = "unknown";

  /** The report of a test that has not been looked into yet. */
  static FlakyTest pending(Track track) {
    return unknown(track, "The scan ended before it had looked for the cause.");
  }

  static FlakyTest unknown(Track track, String explanation) {
    return new FlakyTest(
        track.test().fullName(),
        track.red().size(),
        track.runs(),
        UNKNOWN,
        explanation,
        null,
        null,
        List.of(),
        null);
  }
}
