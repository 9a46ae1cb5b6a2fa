package dev.nopol.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.project.Project;
import dev.nopol.result.FailingTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailingTestsTest {
  private static final ProjectFiles NO_SOURCES =
      new ProjectFiles(new Project(Path.of("."), Path.of("."), List.of()));

  @Test
  void aLongWrapperLeavesRoomForTheRootCause() {
    Failure root =
        new Failure(
            "java.lang.IllegalArgumentException", "Java 25 is not supported", List.of(), null);
    Failure wrapper =
        new Failure(
            "MockitoException",
            "Cannot mock.\n".repeat(50),
            List.of(),
            new Failure("Between", "", List.of(), root));
    TestResult red =
        new TestResult(
            new TestId("m", "T", "t", "T/t"),
            Outcome.FAILED,
            wrapper,
            0,
            0,
            new int[0],
            new byte[0]);
    assertThat(FailingTests.of(List.of(red), NO_SOURCES).get(0).rootCause())
        .isEqualTo("java.lang.IllegalArgumentException: Java 25 is not supported");
  }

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
    assertThat(FailingTests.of(List.of(hangIn("first"), hangIn("second")), NO_SOURCES))
        .containsExactly(new FailingTest("T#t", "timed out", null, null));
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
