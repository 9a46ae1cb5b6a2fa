package dev.nopol.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Golden;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TerminalReportTest {
  @Test
  void showsTheDiffAndWhy() throws IOException {
    assertThat(TerminalReport.render(Samples.repaired(), false))
        .isEqualTo(Samples.golden("repaired.txt"));
  }

  @Test
  void showsFlakyTestsWithTheirCauses() throws IOException {
    assertThat(TerminalReport.render(Samples.flaky(), false))
        .isEqualTo(Samples.golden("flaky.txt"));
  }

  @Test
  void leadsWithTheDiagnosisAndBothWaysOut() throws IOException {
    Golden.assertMatches(
        "report/changed-behaviour", TerminalReport.render(Samples.changedBehaviour(), false));
  }

  @Test
  void neverCallsADoubtfulPatchARepair() {
    Result repaired = Samples.repaired();
    assertThat(TerminalReport.render(repaired.withPatches(repaired.patches().subList(1, 2)), false))
        .startsWith("A doubtful patch")
        .doesNotContain("Repaired");
  }

  @Test
  void neverCallsAPartialPatchARepair() {
    assertThat(TerminalReport.render(Samples.partial(), false))
        .startsWith("No full repair, only a partial patch.\n  No condition explains `other`.");
  }

  @Test
  void neverCallsAWholePatchPartial() {
    Result interrupted = Samples.repaired().withStatus(Status.NO_PATCH, "Interrupted.");
    assertThat(TerminalReport.render(interrupted, false))
        .startsWith("No repair, but a lead")
        .doesNotContain("partial");
  }

  @Test
  void colourAddsNothingButColour() {
    String coloured = TerminalReport.render(Samples.repaired(), true);
    assertThat(coloured).contains("\u001b[32m+    if (pos >= n) {\u001b[0m");
    assertThat(coloured.replaceAll("\u001b\\[\\d+m", ""))
        .isEqualTo(TerminalReport.render(Samples.repaired(), false));
  }

  @Property(tries = 300, seed = "1")
  void projectTextSteersNeitherTerminalNorRunner(@ForAll("controlText") String text) {
    String report = TerminalReport.render(Samples.quoting(text), false);
    assertThat(report).doesNotContain("##[", "\u001b", "\r", "\u009b", "\u202e", "\u2028");
    assertThat(report.lines())
        .noneMatch(line -> line.replace('\u00a0', ' ').strip().startsWith("::"));
  }

  @Provide
  Arbitrary<String> controlText() {
    return Arbitraries.of(
            ":", "::", "#", "##", "[", " ", "\t", "\u00a0", "\n", "\r", "\u001b", "\u009b",
            "\u202e", "\u2028", "x")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }
}
