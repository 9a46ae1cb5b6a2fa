package dev.nopol.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Budget;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TestSamplerTest {
  @Test
  void aTestThatProvesSlowUnderProbesLeavesTheSample() {
    List<TestResult> reaching =
        IntStream.range(0, 20).mapToObj(i -> passing(i, Duration.ofMillis(5))).toList();
    TestId heavy = reaching.get(3).id();
    TestSampler tests = new TestSampler();
    tests.watched(passing(3, Duration.ofMillis(100)));
    assertThat(sample(tests, reaching)).hasSize(20);

    tests.watched(passing(3, Duration.ofMillis(1500)));

    assertThat(sample(tests, reaching)).hasSize(19).doesNotContain(heavy);
  }

  private static List<TestId> sample(TestSampler tests, List<TestResult> reaching) {
    return tests.sample(reaching, reaching.get(0).id(), Budget.WATCHED_TESTS, Budget.WATCHING_WORK);
  }

  private static TestResult passing(int number, Duration time) {
    TestId id = new TestId("module", "SubjectTest", "test" + number, "test" + number);
    return new TestResult(id, Outcome.PASSED, null, time.toNanos(), 0, new int[0], new byte[0]);
  }
}
