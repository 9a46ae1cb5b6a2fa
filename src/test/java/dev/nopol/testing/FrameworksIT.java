package dev.nopol.testing;

import static dev.nopol.testing.BenchFixture.outcomes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * JUnit 3.8 beside old libraries, TestNG 6 and 7, PowerMock, and JUnit 6 with Mockito and Spring
 * Boot.
 */
class FrameworksIT {
  @Test
  void seesWhatSurefireSeesAndCanRepairIt() throws IOException {
    try (Session session = Session.open(request());
        BenchFixture fixture =
            new BenchFixture(session.build().compile(session.deadline()), session.scratch())
                .runAll()) {
      assertThat(outcomes(fixture.baseline()))
          .containsExactlyInAnyOrder(
              "OldTest#testBoundary FAILED",
              "OldTest#testSeesOnlyItsOwnLibraries PASSED",
              "NgTest#rows[1] PASSED",
              "NgTest#rows[2] FAILED",
              "NgTest#first PASSED",
              "NgTest#dependent PASSED",
              "NgTest#skipped SKIPPED",
              "NgSetUpTest#needsSetUp FAILED",
              "OldNgTest#inside PASSED",
              "OldNgTest#boundary FAILED",
              "PowerTest#callsARewrittenClass FAILED",
              "PowerTest#keepsItsConfiguration PASSED",
              "MockTest#callsOnlyWhatIsExpected FAILED",
              "MockTest#mocksStatics PASSED",
              "BootTest#usesBean FAILED",
              "BootTest#runsAlone PASSED");
      List<TestResult> red =
          fixture.baseline().stream().filter(test -> test.outcome().isRed()).toList();
      for (TestResult test : red) {
        assertThat(fixture.executed(test)).contains("if (index > size) {");
      }

      // Surefire blames TestNG's set-up method, where we blame the tests that needed it.
      assertThat(session.build().test(session.deadline()).orElseThrow().failedTests())
          .map(name -> name.replaceFirst("[(\\[].*", "").replace("#setUp", "#needsSetUp"))
          .containsExactlyInAnyOrderElementsOf(
              red.stream().map(test -> test.id().fullName().replaceFirst("\\[.*", "")).toList());

      List<Overlay> fix = fixture.changed("Range.java", "index > size", "index >= size");
      List<TestId> all = fixture.baseline().stream().map(TestResult::id).toList();
      assertThat(
              fixture.bench.run(
                  new Trial(all, fix, Isolation.FRESH_LOADER, new byte[0], false, false)))
          .hasSameSizeAs(all)
          .noneMatch(test -> test.outcome().isRed());
      assertThat(
              outcomes(
                  fixture.run(
                      Isolation.FRESH_LOADER, List.of(), "NgTest#dependent", "NgTest#rows[2]")))
          .containsExactly("NgTest#dependent PASSED", "NgTest#rows[2] FAILED");
      assertEachModuleKeepsItsJvm(fixture);
    }
  }

  private static void assertEachModuleKeepsItsJvm(BenchFixture fixture) {
    String[] inThreeModules = {"OldTest#testBoundary", "NgTest#first", "OldNgTest#inside"};
    fixture.run(Isolation.SHARED_LOADER, List.of(), inThreeModules);
    List<ProcessHandle> jvms = ProcessHandle.current().children().toList();

    fixture.run(Isolation.SHARED_LOADER, List.of(), inThreeModules);

    assertThat(ProcessHandle.current().children()).isSubsetOf(jvms);
  }

  private static Request request() {
    return Request.of(Path.of("src/test/fixtures/frameworks"), null);
  }
}
