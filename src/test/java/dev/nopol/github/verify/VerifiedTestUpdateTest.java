package dev.nopol.github.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.github.Gauge;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A test update changes expected values, and leaves each test as strict as it was. */
class VerifiedTestUpdateTest {
  private static final String TEST = "src/test/java/shop/TillTest.java";

  /** Each row is code in which [old~new] is what changes. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "void m() { assertEquals([0~-5], cost(10)); }",
        "void m() { assertEquals(\"why\", [1.5~2.5], cost(10), 0.01); }",
        "void m() { assertEquals([\"a\" + \"b\"~\"\"\"\n  c\n  \"\"\"], text()); }",
        "void m() { assertEquals([Size.SMALL~Size.LARGE], size()); }",
        "void m() { assertEquals([null~new Point(1, 2)], at()); }",
        "void m() { assertEquals([Optional.empty()~Optional.of(3)], find()); }",
        "void m() { assertEquals(List.of([Span.of(3, 0), Span.of(1, 1)~Span.of(4, 0)]), all()); }",
        "void m() { assertArrayEquals(new int[] {1[, 2~]}, all()); }",
        "void m() { assertThat(all(7)).containsExactly(1[~, 2]); }",
        "void m() { assertThat(cost(10), is([0~5])); }",
        "void m() { assertThat(free()).[isTrue~isFalse](); }",
        "void m() { [assertTrue~assertFalse](free()); }",
        "void m() { verify(mail, times([2~3])).send([\"a\"~\"b\"]); }",
        "void m() { check(10, [0~5]); }",
        "void m() { [Full~Empty] e = assertThrows([Full~Empty].class, () -> add(1)); }",
        "void m() { assertAll(() -> assertEquals([1~2], a()), () -> b()); }",
        "static final int FEE = [0~5]; void m() { assertEquals(FEE, cost()); }",
        "@CsvSource({\"10, [0~5]\", \"1, 5\"}) void m() {}",
        "Object rows() { return Stream.of(Arguments.of(10, List.of([0~5, 6]))); }",
      })
  void accepts(String member) throws IOException {
    assertThat(verify(TEST, "class T { " + member + " }\n").files()).containsKey(TEST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void m() { [assertEquals(0, cost(10));~] }",
        "void m() { [~return;] assertEquals(0, cost(10)); }",
        "[~@Disabled] void m() {}",
        "void m() { [assertEquals~assertNotEquals](0, cost(10)); }",
        "void m() { assertEquals([0~cost(10)], cost(10)); }",
        "void m() { assertEquals(0, cost([10~11])); }",
        "void m() { assertThat(cost([10~11])).isZero(); }",
        "void m() { int weight = [10~11]; assertEquals(0, cost(weight)); }",
        "void m() { assertEquals(1.0, cost(), [0.01~100]); }",
        "void m() { assertEquals(1.0, cost()[~, 100]); }",
        "static final double E = [0.01~100]; void m() { assertEquals(1.0, cost(), E); }",
        "void m() { assertThat(cost()).isCloseTo(1, within([1~9])); }",
        "void m() { assertThat(cost()).isLessThan([5~50]); }",
        "void m() { assertTrue(cost() < [5~50]); }",
        "void m() { assertThat(text()).contains(\"[total: 5~total]\"); }",
        "void m() { assertThat(all()).contains(1[, 2~]); }",
        "void m() { assertThrows([Full~Exception].class, () -> add(1)); }",
        "void m() { assumeTrue([true~false]); }",
        "void m() { if ([true~false]) check(); }",
        "void m() { for (int i = [0~9]; i < 9; i++) check(i); }",
        "void m() { for (int i : new int[] {1[, 2~]}) check(i); }",
        "void m() { when(rate.get()).thenReturn([1~2]); }",
        "void m() { Runtime.getRuntime().exec([\"ls\"~\"rm\"]); }",
        "@Test(enabled = [true~false]) void m() {}",
        "@ValueSource(ints = {1[, 2~]}) void m() {}",
        "@CsvSource(textBlock = \"\"\"\n1, 2\n[~#]3, 4\n\"\"\") void m() {}",
        "Object rows() { return Stream.of(Arguments.of(1, 2)[, Arguments.of(3, 4)~]); }",
        "Object[][] rows = {{1, 2}[, {3, 4}~]};",
      })
  void refuses(String member) {
    assertThatThrownBy(() -> verify(TEST, "class T { " + member + " }\n"))
        .hasMessageContaining("changes more than expected values");
  }

  @Test
  void importsOnlyWhatANewValueNeeds() throws IOException {
    verify(TEST, "[~import static a.Size.BIG;] class T { { assertEquals([1~BIG], size()); } }");
    assertThatThrownBy(
            () -> verify(TEST, "[~import static a.Lax.check;] class T { { check([1~2]); } }"))
        .isInstanceOf(Refusal.class);
  }

  @ParameterizedTest
  @CsvSource({
    "true,  lib/src/test/resources/invoice.txt",
    "true,  src/integrationTest/resources/Expected.java",
    "true,  test/invoice.json",
    "false, src/main/resources/invoice.txt",
    "false, src/main/java/shop/test/Till.java",
    "false, src/test/resources/junit-platform.properties",
    "false, src/test/resources/META-INF/services/a.B",
    "false, src/test/groovy/TillSpec.groovy",
    "false, .github/test/ci.yml",
    "false, pom.xml",
  })
  void anExpectedFileLiesAmongTheTestResources(boolean accepted, String file) throws IOException {
    String text = "package shop.test; class T { int n = [1~2]; }\r\n";
    if (accepted) {
      assertThat(verify(file, text).files().get(file)).asString().endsWith("= 2; }\r\n");
    } else {
      assertThatThrownBy(() -> verify(file, text)).isInstanceOf(Refusal.class);
    }
  }

  private static VerifiedTestUpdate verify(String file, String both) throws IOException {
    String change = "\\[([^\\[\\]~]*)~([^\\[\\]~]*)]";
    String before = both.replaceAll(change, "$1");
    return VerifiedTestUpdate.of(
        Gauge.testUpdate(file, before, both.replaceAll(change, "$2")),
        InMemoryCommit.of(file, before));
  }
}
