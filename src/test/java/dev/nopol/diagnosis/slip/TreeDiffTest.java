package dev.nopol.diagnosis.slip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.slip.TreeEdit.Kind;
import dev.nopol.git.ChangedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeDiffTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      textBlock =
          """
          an operator beside a new clause # RESTORES # f(a >= b); # f(a > b && b > 0); # f(a >= b && b > 0);
          a lost negation # RESTORES # if (!s.isEmpty()) f(a); # if (s.isBlank()) f(a); # if (!s.isBlank()) f(a);
          a lost clause # RESTORES # f(s != null && s.isEmpty()); # f(s.isEmpty()); # f(s != null && s.isEmpty());
          swapped arguments # RESTORES # f(a, b); # g(b, a); # g(a, b);
          a dropped statement # RESTORES # open(); f(a); close(); # open(); f(a, 1); # open(); f(a, 1); close();
          a block left empty # RESTORES # if (a > 0) { f(a); } # if (a > 0) { } # if (a > 0) { f(a); }
          a variable named like a call # RESTORES # int f = f(); f++; g(f); # int n = f(); g(n); # int n = f(); n++; g(n);
          a moved statement # RESTORES # a++; f(a); close(); # f(a); a++; close(); # a++; f(a); close();
          a lost else # RESTORES # if (a > 0) { f(a); } else { g(b); } # if (a > 0) { f(a); } g(b); # if (a > 0) { f(a); } else { g(b); }
          a lost if # RESTORES # if (a > 0) { f(a); } # f(a); # if (a > 0) { f(a); }
          an early return # RESTORES # if (a > 0) { f(a); } g(b); # if (a > 0) { f(a); return; } g(b); # if (a > 0) { f(a); } g(b);
          a stream's filter # ADAPTS # for (X x : xs) { if (x.on()) { f(x); } } # xs.stream().forEach(this::f); # xs.stream().filter(x -> x.on()).forEach(this::f);
          a stream's range # MOVES_A_BOUND # for (int i = 1; i <= a; i++) f(i); # IntStream.range(1, a).forEach(this::f); # IntStream.rangeClosed(1, a).forEach(this::f);
          a stream's clause # ADAPTS # for (X x : xs) { if (x.on() && !ys.contains(x)) ys.add(x); } # ys = xs.stream().distinct().toList(); # ys = xs.stream().filter(x -> x.on()).distinct().toList();
          a stream's repeats # ADAPTS # for (X x : xs) { if (!ys.contains(x)) ys.add(x); } # ys = xs.stream().map(f).toList(); # ys = xs.stream().map(f).distinct().toList();
          a stream's order # ADAPTS # for (X x : xs) ys.add(f(x)); Collections.sort(ys, by); # ys = xs.stream().map(f).toList(); # ys = xs.stream().map(f).sorted(by).toList();
          swapped cases # RESTORES # switch (a) { case 1: return 7; case 2: return 8; } # return switch (a) { case 1 -> 8; case 2 -> 7; }; # return switch (a) { case 1 -> 7; case 2 -> 8; };
          a forgotten term # COMPLETES # a += f(a); return a + b; # int c = f(a); return a + b; # int c = f(a); return a + b + c;
          a forgotten call # ADAPTS # xs.add(a); xs.addAll(f(b)); # xs.add(a); int c = g(s); # xs.add(a); int c = g(s); xs.add(c);
          a turned guard # ADAPTS # if (a > 0 && b > 0) f(a); # if (a <= 0 && b <= 0) return; f(a); # if (a <= 0 || b <= 0) return; f(a);
          """)
  void mends(String slip, Kind kind, String before, String now, String mended) {
    UnaryOperator<String> inMethod = "class A { void m(int a, int b, String s) { %s } }"::formatted;
    assertThat(outcomes(inMethod.apply(before), inMethod.apply(now), kind))
        .map(text -> text.replaceAll("\\s+", " "))
        .contains(inMethod.apply(mended));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void aLostGuardComesBackUnderTodaysNamesAndLayout(boolean crlf, boolean tabs) {
    UnaryOperator<String> saved =
        text -> text.replace("\n", crlf ? "\r\n" : "\n").replace("  ", tabs ? "\t" : "  ");
    String guard = "    if (%s < 0) {\n      return 0;\n    }\n";
    String method = "class A {\n  int f(int %1$s) {\n%2$s    return %1$s * 2;\n  }\n}\n";
    assertThat(
            outcomes(
                saved.apply(method.formatted("total", guard.formatted("total"))),
                saved.apply(method.formatted("sum", "")),
                Kind.RESTORES))
        .contains(saved.apply(method.formatted("sum", guard.formatted("sum"))));
  }

  @Test
  void aConditionThatWasTurnedRoundGetsNoOldNegationBack() {
    String method = "class A { int f(int a, boolean b) { if (%s) return 1; return 2; } }";
    assertThat(
            outcomes(
                method.formatted("a > 9 && !b"), method.formatted("b || a < 9"), Kind.RESTORES))
        .noneMatch(text -> text.contains("!b ||"));
  }

  @Test
  void aNewFieldJoinsEqualsAndHashCodeTogether() {
    String type =
        """
        class A {
          int x;
          int y;%s
          public boolean equals(Object o) { return o instanceof A a && x == a.x && y == a.y%s; }
          public int hashCode() { return hash(x, y%s); }
        }
        """;
    assertThat(
            outcomes(type.formatted("", "", ""), type.formatted(" int z;", "", ""), Kind.COMPLETES))
        .contains(type.formatted(" int z;", " && z == a.z", ", z"));
  }

  @Test
  void aNewFieldJoinsACopyThatPassesOtherFieldsToAConstructor() {
    String type =
        "class A { String s; int n;%s A copy() { A a = new A(s); a.n = n;%s return a; } }";
    assertThat(outcomes(type.formatted("", ""), type.formatted(" String t;", ""), Kind.COMPLETES))
        .contains(type.formatted(" String t;", " a.t = t;"));
  }

  @Test
  void noAssignmentComesBackInsideAnExpression() {
    String method = "class A { int f(int a) { %s return a + 1; } }";
    assertThat(
            outcomes(
                method.formatted("a += g(a);"), method.formatted("int b = g(a);"), Kind.RESTORES))
        .isNotEmpty()
        .noneMatch(text -> text.contains("b = a +="));
  }

  @Test
  void aStatementLostBesideAnExtractedMethodComesBackInItsOwnFirst() {
    String before = "class A { void seal() { n = count(rows); reset(); close(rows); } }";
    String now =
        "class A { void seal() { recount(); %sclose(rows); } void recount() { n = count(rows); } }";
    assertThat(
            outcomes(before, now.formatted(""), Kind.RESTORES).stream()
                .filter(text -> text.contains("reset()") && text.contains("recount();")))
        .first()
        .isEqualTo(now.formatted("reset(); "));
  }

  @Test
  void oldCodeBringsItsImportBack() {
    String type =
        "package p;\n\n%simport java.util.List;\n\nclass A {\n  void f(List<A> as) {\n%s    g(as);\n  }\n}\n";
    String before =
        type.formatted("import java.util.Collections;\n", "    Collections.reverse(as);\n");
    assertThat(outcomes(before, type.formatted("", ""), Kind.RESTORES)).contains(before);
  }

  @Test
  void codeThatNoRedTestRunsOrThatDoesNotParseGetsNoEdit() {
    String before = "class A { int f(int a) { return a + 1; } }";
    assertThat(TreeDiff.edits(files(before, before.replace('+', '-')), (file, line) -> false))
        .isEmpty();
    assertThat(TreeDiff.edits(files(before, "class A { int f( {"), (file, line) -> true)).isEmpty();
  }

  private static List<String> outcomes(String before, String now, Kind kind) {
    List<EditedFile> files = files(before, now);
    return TreeDiff.edits(files, (file, line) -> true).stream()
        .filter(edit -> edit.kind() == kind)
        .map(edit -> files.get(0).without(edit.parts()).orElseThrow())
        .toList();
  }

  private static List<EditedFile> files(String before, String now) {
    return List.of(
        new EditedFile(
            new ChangedFile("A.java", before.getBytes(UTF_8), now.getBytes(UTF_8)),
            Path.of("A.java"),
            FileRole.MAIN_SOURCE,
            UTF_8));
  }
}
