package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.report.TerminalReport;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Culprits in a Maven build of two modules, whose tests are all in the second. */
class ChangeInABuildIT {
  private Workspace user;
  private String base;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    user = Workspace.copyOf("src/test/fixtures/two-modules", temp);
    base = user.commit();
  }

  @Test
  void aConstantAndAResourceOfAnotherModule() throws IOException {
    user.edit("core/src/main/java/core/Limits.java", "= 18", "= 21");
    user.edit("core/src/main/java/core/Limits.java", "From 18", "From 21");
    user.write("core/src/main/resources/core/sign.txt", "Adults only\n".getBytes(UTF_8));
    user.git("commit", "-qam", "Admit adults only");

    Diagnosis diagnosis = changedBehaviour();

    assertThat(diagnosis.culprit())
        .flatMap(hunk -> hunk.newLines())
        .containsExactlyInAnyOrder("  public static final int ADULT = 21;", "Adults only");
    assertThat(diagnosis.testUpdate().diff())
        .contains("assertFalse(Door.admits(18))", "\"Adults only\"");
  }

  @Test
  void aPropertyOfTheBuildThatItFiltersIntoAResource() throws IOException {
    user.edit("pom.xml", "<price>5", "<price>7");
    user.edit("app/src/main/java/app/Door.java", "age >= Limits.ADULT", "Limits.ADULT <= age");
    user.git("commit", "-qam", "Raise the price");

    Diagnosis diagnosis = changedBehaviour();

    assertThat(diagnosis.file()).isEqualTo("pom.xml");
    assertThat(diagnosis.culprit())
        .flatMap(hunk -> hunk.newLines())
        .containsExactly("    <price>7</price>");
  }

  private Diagnosis changedBehaviour() throws IOException {
    Result result = user.repair("--since=" + base);
    assertThat(result.diagnosis())
        .as(TerminalReport.render(result, false))
        .extracting(Diagnosis::kind)
        .isEqualTo(Diagnosis.Kind.CHANGED_BEHAVIOUR);
    return result.diagnosis();
  }
}
