package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A new test leaves something behind for the later steps of an ordered class. */
class PollutionIT {
  private static final String STEPS = "test/shop/StepsTest.java";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Files.createFile(shelf.resolve("extra"));  | shelf
      Files.createFile(Paths.get("stray.txt"));  | stray.txt
      """)
  void theNewTestAndItsStateAreNamed(String leak, String state, @TempDir Path temp)
      throws IOException {
    Shop shop = new Shop(temp);
    shop.write(
            STEPS,
            """
            package shop;

            import static org.junit.Assert.*;

            import java.nio.file.*;
            import org.junit.*;

            @FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
            public class StepsTest {
              @ClassRule public static org.junit.rules.TemporaryFolder temp = new org.junit.rules.TemporaryFolder();
              static Path shelf;

              @Test
              public void step1() throws Exception {
                shelf = temp.newFolder().toPath();
                Files.createFile(shelf.resolve("box"));
              }

              @Test
              public void step3() throws Exception {
                Files.delete(shelf.resolve("box"));
                assertEquals(0, shelf.toFile().list().length);
                assertFalse(Files.exists(Paths.get("stray.txt")));
              }

              @Test
              public void step4() throws Exception {
                Files.delete(shelf);
                assertFalse(Files.exists(Paths.get("stray.txt")));
              }
            }
            """)
        .markBase();
    shop.addTest(STEPS, "step2", leak).commit("Test one more step");

    Result result = shop.repair();

    Diagnosis diagnosis = result.diagnosis();
    assertThat(diagnosis.kind()).as(shop.report()).isEqualTo(Diagnosis.Kind.TEST_ORDER);
    assertThat(diagnosis.summary()).contains("`StepsTest#step2`", "`" + state + "`");
    assertThat(diagnosis.tests()).containsExactly("shop.StepsTest#step3", "shop.StepsTest#step4");
    assertThat(result.setAside()).isEmpty();
    assertThat(result.patches()).isEmpty();
  }

  @Test
  void victimsOfDifferentTestsAreNotTakenForFlaky(@TempDir Path temp) throws IOException {
    Shop shop = new Shop(temp);
    shop.write(
            "test/shop/AardvarkTest.java",
            """
            package shop;
            public class AardvarkTest {
              static boolean ran;
              @org.junit.Test public void runs() { ran = true; }
            }
            """)
        .write(
            STEPS,
            """
            package shop;
            @org.junit.FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
            public class StepsTest {
              static boolean open;
              @org.junit.BeforeClass public static void close() { open = false; }
              @org.junit.Test public void step1() { open = true; }
              @org.junit.Test public void step2() { org.junit.Assert.assertFalse(open); }
              @org.junit.Test public void step3() { org.junit.Assert.assertFalse(AardvarkTest.ran); }
            }
            """)
        .markBase();

    Result result = shop.repair();

    assertThat(result.failingTests()).as(shop.report()).hasSize(2);
    assertThat(result.flakyTests()).as(shop.report()).isEmpty();
  }
}
