package dev.nopol.github.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifiedPatchTest {
  private static final String FILE = "src/main/java/p/A.java";

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '´',
      textBlock =
          """
      if (a > b) f();                    → if (a >= b) f();
      if (a > b) f(); else if (c) g();   → if (a > b) f(); else if (c && s != null) g();
      while ((a = g()) > 0) f();         → while ((a = g()) >= 0) f();
      do f(); while (c);                 → do f(); while (s.isEmpty());
      for (int i = 0; i < a; i++) f();   → for (int i = 0; i <= a; i++) f();
      a = c ? 1 : 2;                     → a = a < b ? 1 : 2;
      return s.isEmpty();                → return s.isBlank();
      c = s.isEmpty();                   → c = s.isBlank();
      boolean d = s.isEmpty();           → boolean d = c;
      g(x -> x > 0);                     → g(x -> x >= 0);
      g(x -> { if (x > 0) f(); });       → g(x -> { if (x >= 0) f(); });
      if (a > b) f(); if (a > b) g();    → if (a >= b) f(); if (a >= b) g();
      if (System.nanoTime() > a) f();    → if (System.nanoTime() >= a) f();
      if (o instanceof P(int x)) f();    → if (o instanceof P(int x) && x > 0) f();
      if (c) f();                        → if (r.getMethod() != null && o instanceof URL) f();
      f(); g(); f();                     → if (c) { f(); g(); } f();
      f(); f();                          → f(); if (c) f();
      for (;;) f();                      → for (;;) { if (c) { f(); } }
      f();                               → if (s == null) { return false; } f();
      f();                               → if (a < 0) throw new IllegalArgumentException("a: " + a); f();
      for (;;) f();                      → for (;;) { if (c) continue; f(); }
      if (c) f(); else if (a > b) g();   → if (c) f(); else { if (s == null) return true; if (a > b) g(); }
      switch (a) { case 1: f(); }        → switch (a) { case 1: if (c) break; f(); }
      switch (a) { case 1 -> f(); }      → switch (a) { case 1 -> { if (c) { f(); } } }
      int _ = 1; if (_ > 0) f();         → int _ = 1; if (_ >= 0) f();
      """)
  void acceptsConditionsAndGuards(String before, String after) throws IOException {
    assertThat(new String(inMethod(before, after).files().get(FILE), UTF_8))
        .isEqualTo(method(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '´',
      textBlock =
          """
      f();                             → g();
      f();                             → f(); g();
      f(); g();                        → f();
      f();                             → f(); // only a comment
      f();                             → if (c) g();
      f();                             → if (c) { f(); g(); }
      f();                             → if (c) f(); else g();
      f();                             → if (c) { g(); return true; } f();
      f();                             → if (c = true) f();
      f();                             → if (a++ > 0) f();
      f();                             → if (c) throw new Error() { { g(); } }; f();
      f();                             → if (c) throw new Error(System.getenv("A")); f();
      f();                             → } void g() { f();
      f();                             → if (c) { f();
      f();                             → // \\u000a g(); if (c) f();
      f(); /* */ g();                  → if (c) f(); /* g(); */
      f(true);                         → f(false);
      if (c) f();                      → if (c) g();
      if (c) f();                      → if (g(() -> { f(); })) f();
      if (c) f();                      → if (new B().ok()) f();
      if (c) f();                      → if (Runtime.getRuntime() != null) f();
      if (System.nanoTime() > a) f();  → if (System.getenv() != null) f();
      if (c) f();                      → if (s.getClass().getMethod(s) != null) f();
      f();                             → if (c) return new ProcessBuilder(s).start() != null; f();
      a = b + 1;                       → a = b + 2;
      String t = "x";                  → String t = "y";
      a = c ? 1 : 2;                   → a = c ? 1 : 3;
      for (int i = 0; i < a; i++) f(); → for (int i = 1; i < a; i++) f();
      if (c) f();                      → if (!c /* \u202E */) f();
      """)
  void refusesEverythingElse(String before, String after) {
    assertThatThrownBy(() -> inMethod(before, after)).isInstanceOf(Refusal.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '´',
      textBlock =
          """
      f(a);                              → f(b);
      f(a > 0 ? a : 0);                  → f(a > 0 ? this.limit : 0);
      f(Limits.MIN);                     → f(Limits.MAX);
      int n = 10;                        → int n = -1;
      f("on", "off"); g("on");           → f("on", "off"); g("off");
      f(s, "");                          → f(s, ", ");
      a = s.indexOf(g());                → a = s.lastIndexOf(g());
      a = s.indexOf(g());                → a = s.indexOf(g(), b);
      f(a, b);                           → f(b);
      f(g(), 1, b);                      → f(b, 1, g());
      f(new Range(a, b));                → f(new Range(b, a));
      f(s.length());                     → f(s.length() - 1);
      a = b * g();                       → a = (b + 1) * g();
      a = (b + 1) * 2;                   → a = b * 2;
      xs[a] = b;                         → xs[a + 1] = b;
      a = a + b * 2;                     → a = a + b - 2;
      a = a - b;                         → a = b - a;
      a += b;                            → a -= b;
      a++;                               → a--;
      f(a);                              → f(-a);
      f(s); → f(s.trim());
      f(check(a)); → f(a);
      f(a); → f(Math.abs(a));
      f(new HashMap<>()); → f(new TreeMap<>());
      a = 1; → b = 1;
      f("a b"); → f(" a b");
      f(s.trim()); → f(s == null ? null : s.trim());
      long n = a * b;                    → long n = (long) a * b;
      f((int) g());                      → f((long) g());
      g(x -> { f(x + 1); });             → g(x -> { f(x + 2); });
      System.arraycopy(x, 0, y, 0, a);   → System.arraycopy(x, 0, y, 0, a + 1);
      """)
  void acceptsOneChangedValueUnderItsOwnKindOnly(String before, String after) throws IOException {
    assertThat(new String(value(before, after).files().get(FILE), UTF_8)).isEqualTo(method(after));
    assertThatThrownBy(() -> inMethod(before, after)).isInstanceOf(Refusal.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '´',
      textBlock =
          """
      f(a); g(a);                      → f(b); g(b);
      f(a);                            → f(a = 1);
      f(a);                            → f(a++);
      f(a);                            → f(new B());
      f(new A());                      → f(new B());
      f(a);                            → f(() -> g());
      f(a);                            → f(a); g();
      f(a);                            → if (c) f(a);
      f(s);                            → f("rm -rf .");
      f("a");                          → f("a" + "bc" + "de");
      f(s);                            → f(System.out);
      f(a); → f(this::g);
      f(a); → f(new A() {{ g(); }});
      f(a); → f(new ProcessBuilder(s));
      f(a); → f(new FileOutputStream(s));
      int n = a;                       → long n = a;
      System.gc();                     → System.exit();
      System.arraycopy(a);             → System.exit(a);
      k.getName(s);                    → k.forName(s);
      Runtime.getRuntime().exec(s);    → Runtime.getRuntime().exec(t);
      new ProcessBuilder(s);           → new ProcessBuilder(s, t);
      @Role(USER) int n = 1;           → @Role(ADMIN) int n = 1;
      """)
  void refusesAValueEditThatIsMore(String before, String after) {
    assertThatThrownBy(() -> value(before, after)).hasMessageContaining("not just one value");
  }

  @Test
  void acceptsAFormattersLayoutAndNothingHiddenInIt() throws IOException {
    List<String> old = List.of("if (a > b) f(s + \"one two \" + \"three\", a); // why it is so");
    String deep = " ".repeat(120);
    List<String> wrapped =
        new ArrayList<>(List.of("if (a > b", deep + "&& s != null)", "\tf(s + \"one \""));
    wrapped.addAll(List.of(deep + "+ \"two three\",", deep + "a); // why it", "// is so"));
    wrapped.addAll(1, Collections.nCopies(20, deep + "&& c"));
    byte[] source = method(old.get(0)).getBytes(UTF_8);
    Edit laidOut = new Edit(Edit.Kind.CONDITION, FILE, 3, "a > b", "a > b && c && c", old, wrapped);

    assertThat(verify(source, "UTF-8", laidOut).patch().edits()).containsExactly(laidOut);
    for (String[] slip :
        List.of(
            new String[] {"two three", "twothree"},
            new String[] {"// is so", "is(); // so"},
            new String[] {"a); //", "b); //"})) {
      String[] lines =
          wrapped.stream().map(l -> l.replace(slip[0], slip[1])).toArray(String[]::new);
      assertThatThrownBy(() -> verify(source, "UTF-8", edit(FILE, 3, old, lines)))
          .isInstanceOf(Refusal.class);
    }
    assertThatThrownBy(() -> verify(source, "UTF-8", edit(FILE, 3, old, deep + old.get(0))))
        .as("layout alone")
        .isInstanceOf(Refusal.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/test/java/p/A.java",
        "core/src/integrationTest/java/p/A.java",
        "test/p/A.java",
        "src/it/demo/src/main/java/p/A.java",
        "buildSrc/src/main/java/p/A.java",
        ".mvn/wrapper/A.java",
        "src/main/java/../../../A.java",
        "/src/main/java/p/A.java",
        "src/main/java/p/A.kt",
        "src//main/p/A.java"
      })
  void refusesFilesThatAreNotMainSources(String file) {
    assertThatThrownBy(() -> flip(file, "package p;"))
        .hasMessageContaining("not a main Java source");
  }

  @Test
  void judgesAFileByItsSourceRootAndNotByItsPackage() throws IOException {
    assertThat(flip("src/it/test/A.java", "package it.test;").files()).hasSize(1);
    assertThat(flip("test-kit/src/main/java/p/A.java", "package p; import org.junit.Rule;").files())
        .hasSize(1);
    assertThatThrownBy(() -> flip("src/p/A.java", "package p; import org.junit.Test;"))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void keepsEncodingLineEndsAndAMissingLastOne() throws IOException {
    String source = "// café\nclass A { void m() {\r\n\tf(\"é\");\r\n\tif (a) g();\n\th(); } }";
    VerifiedPatch patch =
        verify(
            source.getBytes(ISO_8859_1),
            "ISO-8859-1",
            edit(FILE, 3, List.of("\tf(\"é\");"), "\tif (c) {", "\t\tf(\"é\");", "\t}"),
            edit(FILE, 5, List.of("\th(); } }"), "\tif (d) return;", "\th(); } }"));

    assertThat(new String(patch.files().get(FILE), ISO_8859_1))
        .isEqualTo(
            "// café\nclass A { void m() {\r\n\tif (c) {\r\n\t\tf(\"é\");\r\n\t}\r\n\tif (a) g();\n\tif (d) return;\n\th(); } }");
    assertThat(patch.patch().diff()).contains("+\t\tf(\"é\");\r\n");
  }

  @Test
  void aGuardMayIndentATextBlock() throws IOException {
    List<String> old = List.of("f(\"\"\"", "  x", "  \"\"\");");
    Edit edit = edit(FILE, 3, old, "if (c) {", "  f(\"\"\"", "    x", "    \"\"\");", "}");
    assertThat(verify(method(String.join("\n", old)).getBytes(UTF_8), "UTF-8", edit).files())
        .hasSize(1);
  }

  @Test
  void refusesEditsThatDoNotFitTheFile() {
    byte[] source = method("if (c) f();").getBytes(UTF_8);
    Edit good = edit(FILE, 3, List.of("if (c) f();"), "if (!c) f();");
    for (Edit edit :
        List.of(
            edit(FILE, 2, good.oldLines(), "if (!c) f();"),
            edit(FILE, 0, good.oldLines(), "if (!c) f();"),
            edit(FILE, Integer.MAX_VALUE, good.oldLines(), "if (!c) f();"),
            edit(FILE, 3, good.oldLines(), "if (!c)\nf();"),
            edit(FILE, 3, good.oldLines(), "if (" + "c && ".repeat(1000) + "c) f();"))) {
      assertThatThrownBy(() -> verify(source, "UTF-8", edit)).isInstanceOf(Refusal.class);
    }
    assertThatThrownBy(() -> verify(source, "UTF-8", good, good)).hasMessageContaining("overlap");
    assertThatThrownBy(() -> verify(source, "UTF-16", good)).hasMessageContaining("encoding");
  }

  @Test
  void describesAnEditByItsLinesIfItsOwnWordsDiffer() throws IOException {
    assertThat(inMethod("if (c) f();", "if (true) f();").patch().edits().get(0).after())
        .isEqualTo("if (true) f();");
  }

  private static String method(String body) {
    return "class A {\nboolean m(int a, int b, boolean c, String s) {\n" + body + "\n}\n}\n";
  }

  private static VerifiedPatch inMethod(String before, String after) throws IOException {
    return verify(method(before).getBytes(UTF_8), "UTF-8", edit(FILE, 3, List.of(before), after));
  }

  @ParameterizedTest
  @CsvSource({"java.util.TreeMap, true", "java.util.TreeSet, false", "java.awt.TreeMap, false"})
  void aValueMayBringTheImportOfAJdkClassThatItUses(String imported, boolean accepted) {
    byte[] source =
        ("import java.util.Map;\n" + method("f(null);").replaceFirst("package p;", ""))
            .getBytes(UTF_8);
    String line = "import " + imported + ";";
    Edit added =
        new Edit(
            Edit.Kind.IMPORT,
            FILE,
            1,
            "",
            line,
            List.of("import java.util.Map;"),
            List.of("import java.util.Map;", line));
    Edit value =
        new Edit(
            Edit.Kind.VALUE, FILE, 4, "", "", List.of("f(null);"), List.of("f(new TreeMap<>());"));

    assertThat(catchThrowable(() -> verify(source, "UTF-8", added, value)) == null)
        .isEqualTo(accepted);
  }

  private static VerifiedPatch value(String before, String after) throws IOException {
    Edit edit = new Edit(Edit.Kind.VALUE, FILE, 3, "", "", List.of(before), List.of(after));
    return verify(method(before).getBytes(UTF_8), "UTF-8", edit);
  }

  private static VerifiedPatch flip(String file, String header) throws IOException {
    byte[] source = (header + method("if (c) f();")).getBytes(UTF_8);
    return verify(source, "UTF-8", edit(file, 3, List.of("if (c) f();"), "if (!c) f();"));
  }

  private static Edit edit(String file, int line, List<String> oldLines, String... newLines) {
    return new Edit(Edit.Kind.CONDITION, file, line, "", "claimed", oldLines, List.of(newLines));
  }

  private static VerifiedPatch verify(byte[] source, String encoding, Edit... edits)
      throws IOException {
    Evidence evidence =
        new Evidence(
            List.of(), List.of(), 1, true, null, List.of(), List.of(), null, null, false, List.of(),
            List.of(), List.of());
    return VerifiedPatch.of(
        new Patch(
            List.of(edits),
            "",
            encoding,
            "search",
            Confidence.HIGH,
            1,
            evidence,
            null,
            null,
            Map.of()),
        path -> Optional.of(source));
  }
}
