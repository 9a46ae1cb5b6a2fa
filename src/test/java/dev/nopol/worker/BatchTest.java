package dev.nopol.worker;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BatchTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void aTestHasRunAwayOnlyIfItBothLoopsAndLastsFarBeyondItsHabit() {
    Batch batch = new Batch("LoopTest");
    batch.maxSteps = 2_000_000;
    batch.maxNanos = 3 * SECOND;

    assertThat(batch.hasRunAway(300_000, SECOND)).isTrue();
    assertThat(batch.hasRunAway(1_000, 2 * SECOND)).isFalse();
    assertThat(batch.hasRunAway(1_900_000, SECOND / 10)).isFalse();
  }

  @Test
  void aFirstRunHasNoHabitToGoBy() {
    Batch batch = new Batch("LoopTest");
    batch.maxNanos = 60 * SECOND;

    assertThat(batch.hasRunAway(5_000_000_000L, 50 * SECOND)).isFalse();
  }
}
