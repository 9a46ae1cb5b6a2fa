package dev.nopol.backtest.pick;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileEditTest {
  private static final List<String> TOKENS =
      List.of("String s = \"a // b /* c\" + '\"' ;".split(" (?=[=+;s'\"])"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      CONDITION # if (a < b) f();             # if (a <= b) f();
      CONDITION # while (g(a)) f();           # while (g(b)) f();
      CONDITION # return p;                   # return p && a > 0;
      CONDITION # a = p ? 1 : 2;              # a = q ? 1 : 2;
      GUARD     # f(); g(a);                  # f(); if (a < 0) { return; } g(a);
      GUARD     # f(); g(a); g(b);            # f(); if (p) { g(a); g(b); }
      GUARD     # if (p) f();                 # if (p) { if (q) f(); }
      VALUE     # a = p ? 1 : 2;              # a = p ? 1 : 3;
      VALUE     # if (p) { g(a); }            # if (p) { h(a); }
      VALUE     # g(a, b);                    # g(b, a);
      VALUE     # int c = a + b;              # int c = a - b;
      VALUE     # run(() -> g(a));            # run(() -> g(b));
      STATEMENT # f();                        # f(); g(a);
      STATEMENT # f(); g(a);                  # f();
      STATEMENT # f();                        # if (a < 0) { a = 0; } f();
      LARGER    # f();                        # g(a); g(b); f();
      LARGER    # if (a < b) f(); g(a);       # if (a <= b) f(); g(b);
      LARGER    # f();                        # f(); } void other() {
      LARGER    # f();                        # f(;
      """)
  void aChangeHasAShape(FixShape shape, String before, String after) {
    String around = "class A { void m() { %s } }";
    assertThat(
            TreeDifference.shapeOf(
                List.of(edit(around.formatted(before), around.formatted(after)))))
        .isEqualTo(shape);
  }

  @Test
  void anInsertionPointsAtTheCodeOnBothSides() {
    FileEdit edit = edit("a();\n// why\n\nb();\n", "a();\nc();\n// why\n\nb();\n");

    assertThat(edit.oldLines()).containsExactly(1, 4);
    assertThat(edit.newLines()).containsExactly(2);
  }

  @Test
  void whatLooksLikeACommentInAStringIsCode() {
    assertThat(edit("s = \"http://a\";", "s = \"http://b\";").size()).isEqualTo(1);
  }

  @Test
  void aSpaceInAStringIsCode() {
    assertThat(edit("s = \"a b\";", "s = \"a  b\";").size()).isEqualTo(1);
  }

  @Property(seed = "14", tries = 200)
  void commentsAndLayoutAreNoChange(@ForAll("gaps") List<String> gaps) {
    StringBuilder spread = new StringBuilder();
    for (int i = 0; i < TOKENS.size(); i++) {
      spread.append(TOKENS.get(i)).append(gaps.get(i));
    }
    assertThat(edit(String.join(" ", TOKENS), spread.toString()).size()).isZero();
  }

  @Provide
  Arbitrary<List<String>> gaps() {
    return Arbitraries.of(" ", "\t", "\n", "\r\n", "/* \" */", " // it's\n", "/**\n * é\n */")
        .list()
        .ofSize(TOKENS.size());
  }

  private static FileEdit edit(String before, String after) {
    return new FileEdit(
        "A.java", Optional.of(before.getBytes(UTF_8)), Optional.of(after.getBytes(UTF_8)));
  }
}
