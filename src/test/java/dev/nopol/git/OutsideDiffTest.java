package dev.nopol.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OutsideDiffTest {
  private static final String OLD = "class A {\n\n  int \u00e9 = 1;\n}\n";
  private static final String NEW = OLD.replace('1', '2');
  private static final String DIFF =
      new String(Diffs.unified("A.java", bytes(OLD), bytes(NEW)), UTF_8);

  @Property(seed = "3", tries = 300)
  void aDiffOfTwoTextsMakesTheSecond(
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 40) String before,
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 40) String after) {
    byte[] old = bytes(before);
    byte[] wanted = bytes("new\n" + after);

    assertThat(new OutsideDiff(Diffs.unified("A", old, wanted)).applyTo("A", old))
        .isEqualTo(wanted);
  }

  static Stream<String> asPeopleSaveIt() {
    return Stream.of(
        DIFF.replace("\n", "\r\n"),
        "\ufeff" + DIFF,
        DIFF.stripTrailing(),
        DIFF.replaceAll("(?m)^(diff|---|\\+\\+\\+).*", "$0  "),
        DIFF.replace("\n \n", "\n\n"),
        "Subject: [PATCH] Two\n\n---\n" + DIFF + "-- \n2.39.5\n\n",
        "```diff\n" + DIFF + "```\n",
        DIFF.substring(DIFF.indexOf("---")),
        "\ufeff" + DIFF.substring(DIFF.indexOf("---")));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void aPatchAsPeopleSaveItGivesTheSameFile(String diff) {
    assertThat(applied(diff, OLD)).isEqualTo(NEW);
  }

  @Test
  void aHunkMayHaveMovedAndTheFileKeepsItsLineEnds() {
    assertThat(applied(DIFF, "// Licence\r\n" + OLD.replace("\n", "\r\n")))
        .isEqualTo("// Licence\r\n" + NEW.replace("\n", "\r\n"));
  }

  @Test
  void whatCannotBeAppliedNamesItsCause() {
    assertThatThrownBy(() -> applied(DIFF, NEW))
        .hasMessageContaining("does not fit A.java at line 1");
    assertThatThrownBy(() -> applied("Dear colleague", OLD))
        .hasMessageContaining("no whole unified diff");
    assertThatThrownBy(() -> applied(DIFF.substring(0, DIFF.indexOf("+  int")), OLD))
        .hasMessageContaining("no whole unified diff");
    assertThatThrownBy(
            () -> applied("--- /dev/null\n+++ b/B.java\n@@ -0,0 +1 @@\n+class B {}\n", OLD))
        .hasMessageContaining("adds, removes or renames");
  }

  private static String applied(String diff, String content) {
    OutsideDiff parsed = new OutsideDiff(bytes(diff));
    assertThat(parsed.paths()).containsExactly("A.java");
    return new String(parsed.applyTo("A.java", bytes(content)), UTF_8);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
