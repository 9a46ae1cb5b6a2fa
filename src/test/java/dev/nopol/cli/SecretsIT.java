package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.FileTrees;
import dev.nopol.result.FailingTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a test reads from outside the repository reaches no screen and no file. */
class SecretsIT {
  @Test
  void aTokenStaysHiddenBesideAnOrdinaryTest(@TempDir Path temp) throws IOException {
    Workspace user = Workspace.withFaults(temp, "Formula");
    user.write(
        "src/Keys.java",
        """
        public class Keys {
          static boolean fits(String key, int pin) {
            if (key.length() > 19 && pin > 0) {
              return true;
            }
            return false;
          }
        }
        """
            .getBytes(UTF_8));
    user.write(
        "test/KeysTest.java",
        """
        import static org.junit.Assert.*;

        public class KeysTest {
          @org.junit.Test public void real() throws Exception {
            String key = System.getenv("SHOP_ACCESS");
            String pin = java.nio.file.Files.readAllLines(java.nio.file.Paths.get("%s")).get(0);
            assertTrue(key.substring(8, 13).toUpperCase(), Keys.fits(key, Integer.parseInt(pin) * 2));
          }

          @org.junit.Test public void tooShort() {
            assertFalse(Keys.fits("123456789012345678", 1));
          }
        }
        """
            .formatted(Files.writeString(temp.resolve("pin"), "436821\n"))
            .getBytes(UTF_8));
    user.commit();
    ProcessBuilder command =
        Invocation.jar(temp.resolve("tmp"), user.arguments("repair", "--synthesizer=search"));
    command.environment().put("SHOP_ACCESS", "made-up-qzxwvkjhgfd");

    Invocation run = Invocation.of(command);

    StringBuilder shown = new StringBuilder(run.out() + run.err());
    for (Path file : FileTrees.files(user.out, "")) {
      shown.append(Files.readString(file).replaceAll("\\d\\.\\d{7,}", ""));
    }
    assertThat(shown)
        .doesNotContainIgnoringCase("qzxwv", "made-up", "436821", "873642")
        .contains("`SHOP_ACCESS`");
    assertThat(user.result().patches().get(0).diff()).contains("key.length() >= 19");
    assertThat(user.result().failingTests())
        .map(FailingTest::message)
        .anyMatch(message -> message.matches(".*expected:<.14, 20.> but was:<.\\d+, \\d+.>"));
  }
}
