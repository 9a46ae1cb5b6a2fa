package dev.nopol.diagnosis.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.testing.Failure;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hamcrest.CoreMatchers;
import org.hamcrest.MatcherAssert;
import org.junit.Assert;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The failures come from the assertion libraries themselves. */
class ExpectationEditTest {
  @Test
  void junit() {
    assertThat(edit("assertEquals(0, f(0));", () -> Assertions.assertEquals(0, -5)))
        .isEqualTo("assertEquals(-5, f(0));");
    assertThat(edit("assertEquals(-1_000L, f());", () -> Assert.assertEquals(-1000L, 7L)))
        .isEqualTo("assertEquals(7L, f());");
    assertThat(edit("assertEquals(Size.S, f());", () -> Assertions.assertEquals("S", "XL")))
        .isEqualTo("assertEquals(Size.XL, f());");
    assertThat(edit("assertTrue(f());", () -> Assert.assertTrue(false)))
        .isEqualTo("assertFalse(f());");
  }

  @Test
  void aLongTextThatJunit4Shortens() {
    String same = "the same words on both sides ";
    assertThat(
            edit(
                "assertEquals(\"" + same + "[a]\\n" + same + "\", f());",
                () -> Assert.assertEquals(same + "[a]\n" + same, same + "[\"b\"]\n" + same)))
        .isEqualTo("assertEquals(\"" + same + "[\\\"b\\\"]\\n" + same + "\", f());");
  }

  @Test
  void oneOfSeveralJoinedLiterals() {
    assertThat(
            edit(
                "assertEquals(\"one \" + \"two \" + \"three\", f());",
                () -> Assert.assertEquals("one two three", "one 2 three")))
        .isEqualTo("assertEquals(\"one \" + \"2 \" + \"three\", f());");
  }

  @Test
  void aQuoteOfLongTextsBeginsNearTheirDifference() {
    Mismatch shown =
        new Mismatch("x".repeat(200) + "a", "x".repeat(200) + "b", false).fromTheDifference();
    assertThat(shown.actual()).isEqualTo("..." + "x".repeat(15) + "b");
  }

  @Test
  void assertJAndHamcrest() {
    assertThat(edit("assertThat(f(\"a\")).isEqualTo(\"a\");", () -> assertThat("b").isEqualTo("a")))
        .isEqualTo("assertThat(f(\"a\")).isEqualTo(\"b\");");
    assertThat(edit("assertThat(f()).hasSize(2);", () -> assertThat(List.of(1)).hasSize(2)))
        .isEqualTo("assertThat(f()).hasSize(1);");
    assertThat(
            edit(
                "assertThat(f(), is(2.5));",
                () -> MatcherAssert.assertThat(3.5, CoreMatchers.is(2.5))))
        .isEqualTo("assertThat(f(), is(3.5));");
  }

  @Test
  void anotherException() {
    assertThat(
            edit(
                "assertThrows(IllegalStateException.class, () -> f());",
                () ->
                    Assertions.assertThrows(
                        IllegalStateException.class, () -> Integer.parseInt(""))))
        .isEqualTo("assertThrows(NumberFormatException.class, () -> f());");
  }

  @Test
  void noEditWhereMoreThanALiteralChanges() {
    for (String statement :
        List.of(
            "assertEquals(g(1), f());",
            "assertEquals(2 - 1, f());",
            "assertTrue(f().contains(\"1\"));")) {
      assertThat(edit(statement, () -> Assertions.assertEquals(1, 2))).isEqualTo(statement);
    }
  }

  private static String edit(String statement, ThrowingCallable assertion) {
    FileText file = FileText.ofJava("void t() {\n" + statement + "\n}");
    StringBuilder text = new StringBuilder(file.text());
    ExpectationEdit.of(file, file.methods().get(0), 2, failure(catchThrowable(assertion)))
        .forEach(edit -> text.replace(edit.start(), edit.end(), edit.text()));
    return text.toString().lines().toList().get(1);
  }

  private static Failure failure(Throwable thrown) {
    return thrown == null
        ? null
        : new Failure(
            thrown.getClass().getName(),
            String.valueOf(thrown.getMessage()),
            List.of(),
            failure(thrown.getCause()));
  }
}
