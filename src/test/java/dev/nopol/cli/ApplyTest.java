package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.report.Samples;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplyTest {
  private static final String SOURCE =
      "\n".repeat(21) + "    // größer\n    if (pos > n) {\n      return last;\n";

  @TempDir Path project;
  private Path file;

  @BeforeEach
  void writeSource() throws IOException {
    file =
        Files.createDirectories(project.resolve("src/main/java/example"))
            .resolve("Percentile.java");
    Files.writeString(file, SOURCE, ISO_8859_1);
  }

  @Test
  void appliesAFullRepairAndSaysSo() {
    Result result = RepairCommand.apply(Samples.repaired(), project);
    assertThat(file).hasBinaryContent(SOURCE.replace(">", ">=").getBytes(ISO_8859_1));
    assertThat(result.status()).isEqualTo(Status.REPAIRED);
    assertThat(result.notes().get(0))
        .contains("was applied to src/main/java/example/Percentile.java");
  }

  @Test
  void saysThatAPartialOrAbsentPatchOrAnUndoWasNotApplied() {
    for (Result found :
        List.of(
            Samples.partial(),
            Samples.changedBehaviour(),
            Result.of("repair", Status.GREEN, "All pass."))) {
      assertThat(RepairCommand.apply(found, project).notes().get(0))
          .startsWith("Nothing was applied");
    }
    assertThat(file).hasBinaryContent(SOURCE.getBytes(ISO_8859_1));
  }

  @Test
  void aFileEditedMeanwhileIsAnErrorThatKeepsThePatch() throws IOException {
    Files.writeString(file, "edited\n");
    Result result = RepairCommand.apply(Samples.repaired(), project);
    assertThat(file).hasContent("edited\n");
    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.reason()).contains("not applied");
    assertThat(result.patches()).isEqualTo(Samples.repaired().patches());
  }
}
