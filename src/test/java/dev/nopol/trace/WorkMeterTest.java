package dev.nopol.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkMeterTest {
  private static final long TOTAL = 40_000;

  @Test
  void aVerySlowRunIsBookedEvenAfterAQuickOne() {
    Allowance allowance = Allowance.of(TOTAL, () -> false);
    WorkMeter meter = WorkMeter.unlimited().booking(allowance);

    meter.book(Isolation.SHARED_LOADER, List.of(runOf(Duration.ofMillis(1))));
    meter.book(Isolation.SHARED_LOADER, List.of(runOf(Duration.ofSeconds(1))));
    assertThat(allowance.spent()).isLessThan(10);
    meter.book(Isolation.SHARED_LOADER, List.of(runOf(Duration.ofMillis(1))));
    meter.book(Isolation.SHARED_LOADER, List.of(runOf(Duration.ofSeconds(5))));
    assertThat(allowance.spent()).isGreaterThan(TOTAL / Budget.FEWEST_VERY_SLOW_RUNS);
  }

  private static TestResult runOf(Duration time) {
    return new TestResult(
        new TestId("module", "SubjectTest", "runs", "runs"),
        Outcome.PASSED,
        null,
        time.toNanos(),
        0,
        new int[0],
        new byte[0]);
  }
}
