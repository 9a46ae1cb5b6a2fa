package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import java.time.Duration;

/**
 * How long tests are waited for that have no limit of their own yet. Hangs have an allowance: when
 * it is spent the tests that are left get a shorter limit, and when it is spent again they are
 * given up.
 */
public final class Patience {
  private static final Duration LEAST_LIMIT = Duration.ofSeconds(60);

  // The first limit is a part of the time that is left, and the others are parts of that.
  private static final int LIMIT_DIVISOR = 4;
  private static final int ALLOWANCE_DIVISOR = 4;
  private static final int SHORTER_LIMIT_DIVISOR = 5;

  private final long firstLimit;
  private final long allowance;
  private long left;
  private int timesSpent;

  private Patience(long firstLimit, long allowance) {
    this.firstLimit = firstLimit;
    this.allowance = allowance;
    this.left = allowance;
  }

  public static Patience forASuite(Deadline deadline) {
    long limit = limit(deadline);
    return new Patience(limit, limit / ALLOWANCE_DIVISOR);
  }

  /** A trial needs a result for each of its tests. */
  public static Patience forATrial(Deadline deadline) {
    return new Patience(limit(deadline), Long.MAX_VALUE);
  }

  private static long limit(Deadline deadline) {
    long time = deadline.remaining().toNanos();
    return Math.max(Math.min(LEAST_LIMIT.toNanos(), time / 2), time / LIMIT_DIVISOR);
  }

  public boolean hasRunOut() {
    return timesSpent > 1;
  }

  long nanosForATest() {
    return timesSpent == 0 ? firstLimit : firstLimit / SHORTER_LIMIT_DIVISOR;
  }

  /** Takes in a result, and says whether its JVM may go on with the limits that it has. */
  boolean bears(TestResult test) {
    left -= test.outcome() == Outcome.TIMED_OUT ? test.nanos() : 0;
    if (left > 0) {
      return true;
    }
    left = allowance;
    timesSpent++;
    return false;
  }
}
