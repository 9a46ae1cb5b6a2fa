package dev.nopol.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.UserException;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  @TempDir Path temp;

  @Test
  void writesThePatchInTheSourcesEncodingAndDropsItWithTheNextRun() throws IOException {
    OutputFolder folder = new OutputFolder(temp.resolve("new/out"));
    folder.write(Samples.repaired());
    assertThat(Files.readString(folder.patchFile(), StandardCharsets.ISO_8859_1))
        .isEqualTo(Samples.repaired().patches().get(0).diff());
    assertThat(folder.reportFile()).content(StandardCharsets.UTF_8).contains("pos >= n");

    Result green = Result.of("repair", Status.GREEN, "All tests pass.");
    folder.write(green);
    assertThat(folder.directory().toFile().list())
        .containsExactlyInAnyOrder("result.json", "report.md");
    assertThat(ResultJson.read(Files.readAllBytes(folder.resultFile()))).isEqualTo(green);
  }

  @Test
  void replacesALinkAndLeavesItsTargetAlone() throws IOException {
    Path precious = Files.writeString(temp.resolve("precious"), "mine");
    OutputFolder folder = new OutputFolder(temp);
    Files.createSymbolicLink(folder.reportFile(), precious);
    folder.write(Samples.repaired());
    assertThat(precious).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"result.json", "report.md", "fix.patch", "undo.patch", "tests.patch"})
  void namesAPersonsFileAloneOrAmongOurs(String name) throws IOException {
    OutputFolder folder = new OutputFolder(temp);
    Files.writeString(temp.resolve(name), "{\"schema\": 1}");
    assertThat(folder.objection().orElseThrow()).startsWith(temp.resolve(name) + " would be");

    for (Result earlier : List.of(Samples.repaired(), Samples.changedBehaviour())) {
      folder.write(earlier);
      assertThat(folder.objection()).isEmpty();
      Files.writeString(temp.resolve(name), "mine");
      assertThat(folder.objection().orElseThrow()).contains(name);
    }
  }

  @Test
  void aFolderThatTheReleaseWroteIsOurs() {
    assertThat(
            new OutputFolder(Path.of("src/test/resources/dev/nopol/report/released/694fd26"))
                .objection())
        .isEmpty();
  }

  @Test
  void aLinkOrAFolderIsNotOursButAnEmptyFileMayGo() throws IOException {
    OutputFolder folder = new OutputFolder(temp);
    Files.createFile(folder.resultFile());
    assertThat(folder.objection()).isEmpty();
    Files.createDirectory(folder.patchFile());
    assertThat(folder.objection().orElseThrow()).contains("fix.patch");
    Files.createSymbolicLink(folder.reportFile(), temp.resolve("nowhere"));
    assertThat(folder.objection().orElseThrow()).contains("report.md");
  }

  @Test
  void saysEarlyThatAFileIsNoFolder() throws IOException {
    OutputFolder folder = new OutputFolder(Files.createFile(temp.resolve("file")));
    assertThatThrownBy(folder::prepare)
        .isInstanceOf(UserException.class)
        .hasMessageContaining("--out");
  }
}
