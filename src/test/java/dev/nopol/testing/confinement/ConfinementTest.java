package dev.nopol.testing.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.base.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ConfinementTest {
  /** Bubblewrap is tried once in a JVM's life, so each case needs a JVM. */
  public static void main(String[] arguments) {
    System.out.print(Confinement.gap().orElse("nothing to say"));
  }

  @ParameterizedTest
  @CsvSource({"'', Bubblewrap is missing", "off, nothing to say"})
  void aMissingBubblewrapIsNamedUnlessItWasSwitchedOff(
      String setting, String expected, @TempDir Path empty) throws IOException {
    ProcessBuilder java = Tools.java(ConfinementTest.class, empty);
    java.environment().put("PATH", empty.toString());
    java.environment().put("NOPOL_SANDBOX", setting);
    assertThat(Subprocess.run(java, Deadline.after(Duration.ofMinutes(2))).output())
        .contains(expected);
  }
}
