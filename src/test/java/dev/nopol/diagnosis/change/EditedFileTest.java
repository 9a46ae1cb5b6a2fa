package dev.nopol.diagnosis.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.git.ChangedFile;
import dev.nopol.patch.Token;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class EditedFileTest {
  @Provide
  Arbitrary<String> code() {
    return Arbitraries.of(
            "if (a < 1) {\n",
            "}\n",
            "a++; // {\n",
            "\n",
            "/* b */\n",
            "f(\"}\",\n",
            "1.5e-3);\n",
            "  return 'x';\r\n",
            "int g(int a) {\n")
        .list()
        .ofMaxSize(12)
        .map(lines -> String.join("", lines));
  }

  @Provide
  Arbitrary<String> junk() {
    return Arbitraries.of(
            "\"",
            "'",
            "\"\"\"",
            "\\",
            "/*",
            "*/",
            "//",
            "\n",
            "\r",
            "(",
            ")",
            "{",
            "}",
            ";",
            "1.",
            "e",
            "a",
            " ",
            "throws",
            "\uD83D\uDE00")
        .list()
        .ofMaxSize(20)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 300, seed = "1")
  void takingEveryHunkBackGivesTheOldCode(
      @ForAll("code") String before, @ForAll("code") String now) {
    EditedFile file = edited("A.java", before, now);
    assertThat(tokens(file.without(file.parts()).orElseThrow())).isEqualTo(tokens(before));
    assertThat(file.without(List.of())).contains(now);
  }

  @Property(tries = 300, seed = "1")
  void takingEveryHunkOfAResourceBackGivesItsOldLines(
      @ForAll("code") String before, @ForAll("code") String now) {
    EditedFile file = edited("a.txt", before + "end", now);
    assertThat(file.without(file.parts()).orElseThrow().lines().toList())
        .isEqualTo((before + "end").lines().toList());
  }

  @Property(tries = 500, seed = "1")
  void anyTextHasItsPartsWithinIt(@ForAll("junk") String before, @ForAll("junk") String now) {
    EditedFile file = edited("A.java", before, now);
    file.parts().stream()
        .forEach(
            part -> {
              assertThat(part.line()).isBetween(1, now.split("\n", -1).length);
              assertThat(file.now().statementAt(part.line()))
                  .containsAll(file.now().on(part.line()));
              assertThat(file.without(List.of(part))).isPresent();
            });
  }

  @Test
  void commentsAndLayoutAreNoHunks() {
    assertThat(edited("A.java", "// old\nf(a, b);\n", "/* new */\nf(a,\n    b);\n").parts())
        .isEmpty();
  }

  @Test
  void aWrappingIfIsOneHunk() {
    assertThat(edited("A.java", "a();\nb();\nc();\n", "a();\nif (x) {\nb();\n}\nc();\n").parts())
        .hasSize(1);
  }

  @Test
  void findsMethodsAndNotStatementsOrAnonymousClasses() {
    FileText text =
        FileText.ofJava(
            "class A { @Source({1}) void f() throws E { if (x) { new B() { int g() { return 1; } }; } } }");
    assertThat(text.methods()).extracting(FileText.Method::name).containsExactly("f", "g");
  }

  private static List<String> tokens(String code) {
    return Token.texts(FileText.ofJava(code).tokens());
  }

  private static EditedFile edited(String name, String before, String now) {
    return new EditedFile(
        new ChangedFile(name, before.getBytes(UTF_8), now.getBytes(UTF_8)),
        Path.of(name),
        FileRole.MAIN_SOURCE,
        UTF_8);
  }
}
