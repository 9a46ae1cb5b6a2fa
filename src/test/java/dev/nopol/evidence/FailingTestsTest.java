package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.FailingTest;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailingTestsTest {
  @Test
  void keepsExpectedAndActualOfAMessageWithSeveralLines() {
    assertThat(FailingTests.excerpt("\nexpected: 0\n but was: 5"))
        .isEqualTo("expected: 0\n but was: 5");
    assertThat(FailingTests.excerpt("\nExpecting actual:\n  [1]\nto contain:\n  [2]\n"))
        .isEqualTo("Expecting actual:\n  [1]\nto contain:\n  [2]");
  }

  @Test
  void aLongExpectationLeavesRoomForTheActualValue() {
    for (String expected : List.of("x".repeat(5000), "line\n".repeat(500))) {
      assertThat(FailingTests.excerpt("expected: <" + expected + "> but was: <5>"))
          .startsWith("expected: <")
          .endsWith("... but was: <5>")
          .hasSizeLessThan(400);
    }
  }

  @Test
  void aTestThatTwoExecutionsRunIsListedOnce() {
    assertThat(FailingTests.of(List.of(hangIn("first"), hangIn("second"))))
        .containsExactly(new FailingTest("T#t", "timed out"));
  }

  private static TestResult hangIn(String execution) {
    return new TestResult(
        new TestId(execution, "T", "t", "T/t"),
        Outcome.TIMED_OUT,
        null,
        0,
        0,
        new int[0],
        new byte[0]);
  }
}
