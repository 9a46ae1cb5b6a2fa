package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nopol.cli.Workspace.Change;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.Samples;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a run ends without a full repair. */
class OutcomesIT {
  @TempDir Path temp;

  @Test
  void aGreenProjectNeedsNothingAndLosesAnOldPatch() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    user.commit();
    user.edit("src/Ternary.java", " > ", " >= ");
    new OutputFolder(user.out).write(Samples.repaired());
    Result result = user.repair("--apply");
    assertThat(result.status()).isEqualTo(Status.GREEN);
    assertThat(result.testCount()).isEqualTo(3);
    assertThat(result.notes().get(0)).startsWith("Nothing was applied");
    assertThat(user.out.resolve("fix.patch")).doesNotExist();
  }

  @Test
  void missingReportsAreNamedBeforeTheBuild() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    user.edit("src/Ternary.java", "total >", "totl >");
    Result result = user.repair("--reports=" + temp.resolve("absent"));
    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.reason()).startsWith("There are no test reports at ");
  }

  @Test
  void aCompileErrorIsQuoted() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    user.edit("src/Ternary.java", "total >", "totl >");
    Result result = user.repair();
    assertThat(result.status()).isEqualTo(Status.BUILD_FAILED);
    assertThat(result.reason()).contains("Ternary.java", "totl");
  }

  @Test
  void aProjectWithoutTestsIsNotGreen() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    user.write("test/TernaryTest.java", "class TernaryTest {}".getBytes(UTF_8));
    Result result = user.repair();
    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.reason()).containsIgnoringCase("no test");
  }

  @Test
  void aFaultInNoConditionGetsSuspectsAndNoPatch() throws IOException {
    Result result = Workspace.withFaults(temp, "Formula").repair();
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.patches()).isEmpty();
    assertThat(result.reason()).contains("condition");
    assertThat(result.suspects())
        .extracting(Suspect::file, Suspect::line)
        .contains(tuple("src/Formula.java", 3));
  }

  @Test
  void aPatchThatMerelyReturnsWhatOneAssertionExpectsIsNeverTrusted() throws IOException {
    Result result = Workspace.withFaults(temp, "Arithmetic").repair();
    assertThat(result.patches()).noneMatch(patch -> patch.diff().contains("if ("));
    assertThat(result.suspects()).isNotEmpty();
  }

  @Test
  void anUnfixableFailureLeavesAPartialPatchThatIsNotApplied() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Formula", "Ternary");
    Result result = user.repair("--apply");
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.reason()).contains("partial");
    assertThat(result.patches().get(0).evidence().stillFailing())
        .containsExactly("FormulaTest#rectangles");
    user.assertPatchMakes(Change.in("Ternary", "total > freeFrom", "total >= freeFrom"));
  }

  @Test
  void aGuessIsALeadThatIsNotApplied() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Remainder");
    Result result = user.repair("--apply", "--min-confidence=high");
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.reason()).contains("only a lead", "is high");
    assertThat(user.out.resolve("fix.patch")).hasContent(result.patches().get(0).diff());
  }

  @Test
  void aTestThatFailsOnlySometimesIsFlakyAndNotFixed() throws IOException {
    Result result = Workspace.withFaults(temp, "Flaky").repair();
    assertThat(result.status()).isEqualTo(Status.FLAKY);
    assertThat(result.flakyTests())
        .map(FlakyTest::name)
        .containsExactly("FlakyTest#failsOnlyTheFirstTime");
    assertThat(result.patches()).isEmpty();
  }

  @Test
  void aTestThatNeverPassesIsNotFlakyHoweverItFails() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Flaky");
    user.edit(
        "test/FlakyTest.java",
        "assertEquals(",
        "if (warm) throw new IllegalStateException(); assertEquals(");

    Result result = user.repair();

    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.flakyTests()).isEmpty();
  }

  @Test
  void localizeGivesTheEvidenceAlone() throws IOException {
    Invocation run =
        Invocation.of(Workspace.withFaults(temp, "ElseIf").arguments("localize", "--json"));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.result().command()).isEqualTo("localize");
    assertThat(run.result().patches()).isEmpty();
    assertThat(run.result().reason()).contains("evidence");
    assertThat(run.result().suspects())
        .extracting(Suspect::line, Suspect::angelicValue)
        .contains(tuple(4, "true"));
  }

  @Test
  void aTimeOutSaysSoAndLeavesNothingBehind() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Sleeper");
    Path tmp = temp.resolve("tmp");
    Invocation run =
        Invocation.of(Invocation.jar(tmp, user.arguments("repair", "--timeout=5s", "--json")));
    assertThat(run.result().reason()).contains("time limit", "--timeout");
    assertThat(run.exitCode()).isEqualTo(run.result().status().exitCode()).isNotZero();
    assertThat(tmp).isEmptyDirectory();
  }

  @Test
  void sigtermWritesAResultAndLeavesNoProcessOrFolder() throws Exception {
    Workspace user = Workspace.withFaults(temp, "Sleeper");
    Path tmp = temp.resolve("tmp");
    Process nopol = Invocation.jar(tmp, user.arguments("repair", "--json")).start();
    // The test that sleeps starts a process of that name, which makes it a grandchild of ours.
    while (nopol.isAlive()
        && nopol
            .descendants()
            .noneMatch(child -> child.info().command().orElse("").endsWith("/sleep"))) {
      Thread.sleep(100);
    }
    List<ProcessHandle> children = nopol.descendants().toList();

    nopol.toHandle().destroy();

    Invocation run = Invocation.await(nopol);
    assertThat(run.exitCode()).as(run.out()).isEqualTo(143);
    assertThat(user.result()).isEqualTo(run.result());
    assertThat(user.result().reason()).contains("interrupted");
    assertThat(run.err().strip().lines()).last().asString().startsWith("Results are in");
    assertThat(tmp).isEmptyDirectory();
    // A killed orphan is listed until init reaps it, but no longer has a command.
    assertThat(children)
        .hasSizeGreaterThan(1)
        .noneMatch(child -> child.info().command().isPresent());
  }
}
