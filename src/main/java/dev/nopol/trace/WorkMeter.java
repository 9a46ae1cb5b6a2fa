package dev.nopol.trace;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.probe.Recording;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Books the runs of tests to an allowance. */
record WorkMeter(Allowance allowance, Map<TestId, Long> latestNanos) {
  static WorkMeter unlimited() {
    return new WorkMeter(Allowance.of(Long.MAX_VALUE, () -> false), new ConcurrentHashMap<>());
  }

  WorkMeter booking(Allowance other) {
    return new WorkMeter(other, latestNanos);
  }

  void book(Isolation isolation, List<TestResult> results) {
    long work =
        switch (isolation) {
          case FRESH_JVM -> Budget.FRESH_JVM_RUN;
          case FRESH_LOADER -> Budget.FRESH_LOADER_RUN;
          case SHARED_LOADER -> Budget.WARM_RUN;
        };
    long dearestTest = allowance.workInAll() / Budget.FEWEST_RUNS;
    long verySlowTest = allowance.workInAll() / Budget.FEWEST_VERY_SLOW_RUNS;
    for (TestResult test : results) {
      work +=
          Math.max(Math.min(dearestTest, of(test)), isVerySlow(test) ? verySlowTest : 0)
              + (test.outcome() == Outcome.TIMED_OUT ? Budget.HUNG_TEST : 0);
    }
    allowance.spend(work);
  }

  /** No busy machine accounts for so long a run, even if the one before was quick. */
  private static boolean isVerySlow(TestResult test) {
    return Duration.ofNanos(test.nanos()).toMillis() >= Budget.VERY_SLOW_TEST;
  }

  private long of(TestResult test) {
    Long before = latestNanos.put(test.id(), test.nanos());
    // One slow run may be the machine's doing, and two in a row are the test's.
    long uncounted =
        before == null
            ? 0
            : Work.uncounted(Math.min(before, test.nanos()), Budget.UNCOUNTED_MILLIS);
    long executions =
        Recording.read(test.probeData()).stream().mapToLong(Recording::executions).sum();
    return Math.max(uncounted, Work.counted(test) + executions / Budget.PROBE_EXECUTIONS_PER_UNIT)
        + test.probeData().length / Budget.RECORDED_BYTES_PER_UNIT
        + (test.outcome() == Outcome.CRASHED ? Budget.LOST_JVM : 0);
  }
}
