package dev.nopol.testing;

import static dev.nopol.testing.BenchFixture.outcomes;
import static dev.nopol.testing.Isolation.FRESH_LOADER;
import static dev.nopol.testing.Isolation.SHARED_LOADER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostileBenchTest {
  private static final String TEST = "TroubleTest#staysOutOfTrouble";
  private static BenchFixture fixture;

  @BeforeAll
  static void runSuite(@TempDir Path temp) throws IOException {
    fixture = BenchFixture.open(temp, "hostile", BenchFixture.JUNIT4);
  }

  @AfterAll
  static void close() {
    fixture.close();
  }

  @Test
  void theSuiteGoesOnAfterTestsThatNeverReturn() throws IOException {
    assertThat(outcomes(fixture.baseline()))
        .containsExactly(
            "CacheTest#a_checks PASSED",
            "CacheTest#a_fills PASSED",
            "CacheTest#b_reads PASSED",
            "EndlessTest#a_loops TIMED_OUT",
            "EndlessTest#b_deadlocks TIMED_OUT",
            "EndlessTest#b_fillsTheHeap TIMED_OUT",
            "EndlessTest#c_exits CRASHED",
            "EndlessTest#d_stillRuns PASSED",
            TEST + " PASSED");
    assertThat(fixture.executed(fixture.baseline("EndlessTest#a_loops")))
        .contains("while (left != 0) {");
    assertThat(fixture.executed(fixture.baseline("EndlessTest#b_deadlocks")))
        .contains("synchronized (lock) {");
    assertThat(fixture.baseline("EndlessTest#b_deadlocks").failure().message())
        .contains("deadlocked");
  }

  @Test
  void anEndlessTestIsStoppedByItsStepsFromThenOn() {
    assertThat(
            fixture.run(SHARED_LOADER, List.of(), "EndlessTest#a_loops").get(0).failure().message())
        .contains("loop iterations");
  }

  @Test
  void aTestThatReliedOnAFilledCacheGetsTheStepsToFillIt() {
    assertThat(outcomes(fixture.run(FRESH_LOADER, List.of(), "CacheTest#b_reads")))
        .containsExactly("CacheTest#b_reads PASSED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          while (true) { try { countDown(1); } catch (Throwable caught) { } } | TIMED_OUT
          try { countDown(1); } catch (Throwable caught) { }                  | TIMED_OUT
          fibonacci(90);                                                      | TIMED_OUT
          Thread.sleep(999_999);                                              | TIMED_OUT
          System.exit(0);                                                     | CRASHED
          Runtime.getRuntime().halt(0);                                       | CRASHED
          while (true) { HOARD.add(new long[100_000]); }                      | FAILED
          act();                                                              | FAILED
          flood();                                                            | PASSED
          System.setProperty("trouble", "left");                              | PASSED
          new Thread(Trouble::meddle).start();                                | PASSED
          Files.delete(Path.of("data.txt"));                                  | PASSED
          Files.writeString(Path.of("data.txt"), "overwritten");              | PASSED
          """)
  void aForcedBranchIsAnOutcomeAndLeavesLaterTrialsAlone(String statement, Outcome outcome)
      throws IOException {
    assertThat(outcomes(fixture.run(SHARED_LOADER, forcing(statement), TEST)))
        .containsExactly(TEST + " " + outcome);
    assertThat(outcomes(fixture.run(SHARED_LOADER, List.of(), TEST)))
        .containsExactly(TEST + " PASSED");
  }

  @Test
  void theSuiteHasTheHeapThatItsBuildGivesIt(@TempDir Path temp) throws IOException {
    try (BenchFixture greedy = BenchFixture.open(temp, "greedy", BenchFixture.JUNIT4)) {
      assertThat(outcomes(greedy.baseline())).containsExactly("GreedyTest#allocates PASSED");
    }
  }

  @Test
  void aSuiteOfHangingTestsIsGivenUpWithTimeToSpare(@TempDir Path temp) throws IOException {
    try (BenchFixture hanging = BenchFixture.open(temp, "hanging", BenchFixture.JUNIT4)) {
      assertThat(hanging.baseline())
          .extracting(TestResult::outcome)
          .startsWith(Outcome.PASSED, Outcome.TIMED_OUT, Outcome.TIMED_OUT)
          .hasSizeLessThan(10);
      assertThat(hanging.baseline())
          .filteredOn(TestResult::wasGivenUp)
          .extracting(test -> test.id().className())
          .containsExactly("sample.ManyHangsTest", "sample.NextTest");
    }
  }

  private static List<Overlay> forcing(String statement) throws IOException {
    return fixture.changed("Trouble.java", "// A forced branch goes here.", statement);
  }
}
