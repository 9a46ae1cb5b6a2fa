package dev.nopol.trace;

import dev.nopol.base.Budget;
import dev.nopol.testing.TestResult;

/** Says how much work, in the units of {@link Budget}, a test is. */
public final class Work {
  private static final long NANOS_PER_MILLI = 1_000_000;

  private Work() {}

  /** By its first run, which also shows whether it spends its time outside the project's code. */
  public static long of(TestResult test) {
    return counted(test) + uncounted(test.nanos(), Budget.UNCOUNTED_MILLIS_WHEN_COLD);
  }

  /** By the lines and loop iterations alone, which are the same in every run. */
  public static long counted(TestResult test) {
    return 1 + test.steps() / Budget.STEPS_PER_UNIT + test.lines().length / Budget.LINES_PER_UNIT;
  }

  /**
   * A time rounded down to a power of four, so that only a much slower machine counts otherwise.
   */
  static long uncounted(long nanos, int leastMillis) {
    long millis = nanos / NANOS_PER_MILLI;
    return millis < leastMillis
        ? 0
        : 1L << (Long.numberOfTrailingZeros(Long.highestOneBit(millis)) & ~1);
  }
}
