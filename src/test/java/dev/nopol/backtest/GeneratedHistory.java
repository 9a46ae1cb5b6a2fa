package dev.nopol.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small repository with one class and its test, to which a test adds commits. */
public final class GeneratedHistory {
  public static final String CODE = "src/main/java/shop/Shop.java";
  public static final String TEST = "src/test/java/shop/ShopTest.java";

  public final Path root;

  public GeneratedHistory(Path temp) throws IOException {
    root = Files.createDirectories(temp.resolve("shop"));
    git("init", "-q", "-b", "main");
    write(
        CODE,
        """
        package shop;

        public class Shop {
          public static int shipping(int total) {
            if (total > 50) {
              return 0;
            }
            return 5;
          }

          public static String greeting() {
            return "Hello";
          }

          public static boolean isAdult(int age) {
            return age >= 18;
          }
        }
        """);
    write(
        TEST,
        """
        package shop;

        import static org.junit.Assert.assertEquals;

        import org.junit.Test;

        public class ShopTest {
          @Test
          public void shipping() {
            assertEquals(5, Shop.shipping(49));
            assertEquals(0, Shop.shipping(51));
          }

          @Test
          public void greeting() {
            assertEquals("Hello", Shop.greeting());
          }

          @Test
          public void adults() {
            assertEquals(false, Shop.isAdult(17));
            assertEquals(true, Shop.isAdult(19));
          }
        }
        """);
    commit("Open the shop");
  }

  /** Commits a boundary's fix with its test. */
  public String fixShipping() throws IOException {
    edit(CODE, "total > 50", "50 <= total");
    addTest("freeAtFifty", "assertEquals(0, Shop.shipping(50));");
    return commit("Ship for free from 50 on");
  }

  /** Commits a new greeting with its test's update. */
  public String changeGreeting() throws IOException {
    edit(CODE, "\"Hello\"", "\"Welcome\"");
    edit(TEST, "\"Hello\"", "\"Welcome\"");
    return commit("Greet with Welcome");
  }

  /** Commits a slip that no test notices. */
  public String breakAdults() throws IOException {
    edit(CODE, "return age >= 18;", "return age > 18;");
    edit(CODE, "return 5;", "return 2 + 3;");
    return commit("Tidy up");
  }

  /** Commits that slip's fix, with the test that would have caught it. */
  public String fixAdults() throws IOException {
    edit(CODE, "age > 18", "age >= 18");
    edit(TEST, "import org.junit.Test;", "import java.util.List;\nimport org.junit.Test;");
    addTest("adultAtEighteen", "assertEquals(true, Shop.isAdult(List.of(18).get(0)));");
    return commit("Count 18 as adult again");
  }

  public void addTest(String name, String body) throws IOException {
    write(
        TEST,
        read(TEST).stripTrailing().replaceFirst("}$", "")
            + "\n  @Test\n  public void %s() {\n    %s\n  }\n}\n".formatted(name, body));
  }

  public void edit(String file, String before, String after) throws IOException {
    assertThat(read(file)).containsOnlyOnce(before);
    write(file, read(file).replace(before, after));
  }

  public void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  /** Commits everything, and returns the part of the SHA that stands in a case's id. */
  public String commit(String message) throws IOException {
    git("add", "-A");
    git("commit", "-q", "-m", message);
    return head();
  }

  public String head() throws IOException {
    return git("rev-parse", "--short=12", "HEAD");
  }

  public String git(String... arguments) throws IOException {
    return Tools.git(root, arguments);
  }

  private String read(String file) throws IOException {
    return Files.readString(root.resolve(file));
  }
}
