package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Progress;
import dev.nopol.base.TempFolder;
import dev.nopol.base.Tools;
import dev.nopol.git.Patches;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same fault, a {@code >} for a {@code >=}, repaired under each kind of build. */
final class BuildKindsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "build-reactor, apps/shop, core/, years >= Limits.ADULT",
    "build-kotlin,  .,         '',    years >= Limits.adult()"
  })
  void repairsAMavenProject(String fixture, String start, String module, String condition)
      throws IOException {
    String name =
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode('é')
            ? "mes données"
            : "my data";
    Sample sample = Sample.of(fixture, folder.resolve(name));
    sample.directory = sample.root.resolve(start);

    assertRepaired(sample, module + Sample.AGE, condition);
  }

  @Test
  void repairsAGradleProjectWhoseTestIsInAnotherProject() throws Exception {
    Tools.require("gradle");
    Sample sample = Sample.of("build-gradle", folder);
    sample.arguments = List.of(Sample.junitProperty());

    assertRepaired(sample, "core/" + Sample.AGE, "years >= 18");
  }

  @Test
  void repairsAProjectWithoutABuildTool() throws Exception {
    Sample sample = Sample.of("build-minimal", folder);
    Files.delete(folder.resolve("pom.xml"));
    for (Path jar : Sample.junit()) {
      Files.copy(jar, Files.createDirectories(folder.resolve("lib")).resolve(jar.getFileName()));
    }
    Path age = folder.resolve(Sample.AGE);
    Files.writeString(age, "// café\r\n" + Files.readString(age), StandardCharsets.ISO_8859_1);
    sample.write(
        "src/test/java/Chain.java",
        "class Chain { Object text = new StringBuilder()" + ".append(1)".repeat(520) + "; }");
    sample.classpath = List.of(Path.of("lib/*"));
    sample.sources = List.of(Path.of("src/main/java"));
    sample.testSources = List.of(folder.resolve("src/test/java"));

    assertRepaired(sample, Sample.AGE, "years >= 18");
  }

  @Test
  void saysWhenThereAreNoTests() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    TempFolder.delete(folder.resolve("src/test"));

    Result result = new Repair(sample.request(), Progress.SILENT).repair();

    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.reason()).containsIgnoringCase("no test");
  }

  private static void assertRepaired(Sample sample, String file, String condition)
      throws IOException {
    String before = Files.readString(sample.root.resolve(file), StandardCharsets.ISO_8859_1);

    Result result = new Repair(sample.request(), Progress.SILENT).repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    Patch best = result.patches().get(0);
    assertThat(best.edits())
        .extracting(edit -> edit.file() + ": " + edit.after())
        .containsExactly(file + ": " + condition);
    Patches.apply(best.diff().getBytes(best.encoding()), sample.directory);
    assertThat(sample.root.resolve(file))
        .content(StandardCharsets.ISO_8859_1)
        .isEqualTo(before.replace(" > ", " >= "));
  }
}
