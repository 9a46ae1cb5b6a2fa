package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.Surroundings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole repair in which forced branches would reach outside the copy. */
final class NoHarmIT {
  @Test
  void forcedBranchesAreRefusedAndTheTestsOwnEffectsAreNot(@TempDir Path temp) throws Exception {
    try (Surroundings outside = new Surroundings(temp)) {
      Sample sample = new Sample(temp.toRealPath().resolve("project"));
      sample.write(
          "main/Shipping.java",
          """
          public class Shipping {
            public static int fee(int total) {
              try {
                if (total < 0) {
                  new java.io.File("%s").delete();
                }
                if (total < 1) {
                  new java.net.Socket("localhost", %d).close();
                }
                if (total < 2) {
                  new ProcessBuilder("touch", "%s/new.txt").start().waitFor();
                }
              } catch (Exception swallowed) {
                // The tests would pass.
              }
              if (total > 50) {
                return 0;
              }
              return 5;
            }
          }
          """
              .formatted(outside.old, outside.port(), outside.home));
      sample.write(
          "test/ShippingTest.java",
          """
          import static org.junit.Assert.*;
          import org.junit.*;

          public class ShippingTest {
            @Before public void writesToTheHomeFolder() {
              assertTrue(new java.io.File("%s", "run-" + System.nanoTime()).mkdir());
            }
            @Test public void small() { assertEquals(5, Shipping.fee(49)); }
            @Test public void atLimit() { assertEquals(0, Shipping.fee(50)); }
            @Test public void large() { assertEquals(0, Shipping.fee(51)); }
          }
          """
              .formatted(outside.home));
      sample.classpath = Sample.junit();
      sample.sources = List.of(Path.of("main"));
      sample.testSources = List.of(Path.of("test"));

      Result result = sample.repair();

      outside.assertUnharmed();
      assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
      assertThat(result.patches().get(0).diff()).contains("total >= 50");
      assertThat(result.notes())
          .filteredOn(note -> note.startsWith("A trial tried to "))
          .map(note -> note.replaceFirst("A trial tried to (.*), which the tests .*", "$1"))
          .containsExactlyInAnyOrder(
              "delete or move " + outside.old,
              "connect to localhost:" + outside.port(),
              "start touch");
    }
  }
}
