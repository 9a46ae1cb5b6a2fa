package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The work that goes on side by side gives the answer that it would give in turn. */
final class OverlapIT {
  @TempDir Path folder;

  @Test
  void theLeaderIsConfirmedOnceInACopyOfItsOwn() throws IOException {
    Sample sample = withWitness("");

    assertConfirmed(sample.repair());
    assertThat(builds()).containsExactly("twin");
  }

  @Test
  void aFailureInTheEarlyBuildAloneRefusesNoPatch() throws IOException {
    Sample sample = withWitness("org.junit.Assert.assertFalse(twin);");

    assertConfirmed(sample.repair());
    assertThat(builds()).startsWith("twin").endsWith("first");
  }

  @Test
  void withOneJobNothingRunsSideBySide() throws IOException {
    Sample sample = withWitness("");
    sample.jobs = 1;

    assertConfirmed(sample.repair());
    assertThat(builds()).containsExactly("first");
  }

  /** A project with a test that notes in which copy Surefire runs it. */
  private Sample withWitness(String check) throws IOException {
    Sample sample = Sample.of("build-minimal", folder.resolve("project"));
    sample.jobs = 2;
    sample.write(
        "src/test/java/example/WitnessTest.java",
        """
        package example;
        public class WitnessTest {
          @org.junit.Test public void notes() throws Exception {
            try (java.io.Writer log = new java.io.FileWriter("%s", true)) {
              if (java.util.Arrays.toString(new Error().getStackTrace()).contains("surefire")) {
                boolean twin = !new java.io.File("../../scratch").exists();
                log.write(twin ? "twin " : "first ");
                %s
              }
            }
          }
        }
        """
            .formatted(folder.resolve("builds"), check));
    return sample;
  }

  private List<String> builds() throws IOException {
    return List.of(Files.readString(folder.resolve("builds")).split(" "));
  }

  private static void assertConfirmed(Result result) {
    assertThat(result.status()).isEqualTo(Status.REPAIRED);
    assertThat(result.patches().get(0).edits().get(0).after()).startsWith("years >=");
    assertThat(result.patches().get(0).evidence().buildPassed()).isTrue();
  }
}
