package dev.nopol.source.rewrites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.nopol.expression.Expr;
import dev.nopol.source.Change;
import dev.nopol.source.Fixture;
import dev.nopol.source.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every rewriter to its own example, so a new one brings its test along. */
class RewritersTest {
  private static final String HEAD =
      "package example;\n\nimport java.util.*;\n\nclass Subject {\n  void use(Object any) {}\n";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachTurnsItsBeforeIntoItsAfter() throws IOException {
    Fixture fixture =
        new Fixture(
            folder,
            Rewriters.ALL.stream()
                .map(
                    each ->
                        "  void in%s(%s) { %s }\n"
                            .formatted(
                                each.getClass().getSimpleName(),
                                each.example().parameters(),
                                each.example().before()))
                .collect(Collectors.joining("", HEAD, "}\n")));
    List<Site> sites = fixture.valueSites();
    return Rewriters.ALL.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.name(),
                    () ->
                        assertThat(texts(fixture, sites, each.name()))
                            .anyMatch(
                                text ->
                                    text.contains(
                                        StringUtils.deleteWhitespace(
                                            "("
                                                + each.example().parameters()
                                                + ") { "
                                                + each.example().after()
                                                + " }")))));
  }

  @Test
  void noneIsMissingFromTheList() {
    assertThat(Rewriters.ALL)
        .map(each -> each.getClass().getName())
        .containsExactlyInAnyOrderElementsOf(
            new ClassFileImporter()
                .importPackagesOf(Rewriter.class).get(Rewriter.class).getSubclasses().stream()
                    .map(JavaClass::getName)
                    .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aStatementComesAndGoesWithItsLine(String end) throws IOException {
    String method = "  void in(List<String> all) {\n\t// why\n\tuse(all); // note\n  }\n}\n";
    Fixture fixture = new Fixture(folder, (HEAD + method).replace("\n", end));

    assertThat(changes(fixture.valueSites()).map(change -> fixture.with(List.of(change))))
        .containsAll(
            Stream.of(
                    "\t// why\n",
                    "\tall.clear();\n\t// why\n\tuse(all); // note\n",
                    "\t// why\n\tuse(all); // note\n\tall.clear();\n")
                .map(
                    body ->
                        (HEAD + "  void in(List<String> all) {\n" + body + "  }\n}\n")
                            .replace("\n", end))
                .toList());
  }

  @Test
  void aClassOfTheJdkGetsItsImport() throws IOException {
    String text =
        "package example;\n\nimport java.util.HashMap;\nimport java.util.Map;\n\nclass Subject {\n  Map<String, String> byName = new HashMap<>();\n}\n";
    Fixture fixture = new Fixture(folder, text);

    assertThat(changes(fixture.valueSites()).map(change -> fixture.with(List.of(change))))
        .contains(
            text.replace("new HashMap", "new LinkedHashMap")
                .replace("HashMap;\n", "HashMap;\nimport java.util.LinkedHashMap;\n"));
  }

  @Test
  void aJumpInPlaceOfAThrowDropsCodeAndOneBehindACallDoesNot() throws IOException {
    String method =
        "  void in(int[] all) { for (int x : all) { if (x < 0) { throw new Error(); } if (x > 0) { use(x); } } }\n}";

    assertThat(
            changes(new Fixture(folder, HEAD + method).valueSites())
                .map(Change::variant)
                .filter(variant -> variant.after().equals("continue;")))
        .extracting(Variant::before, Variant::dropsCode)
        .containsExactlyInAnyOrder(tuple("throw new Error();", true), tuple("", false));
  }

  @Test
  void toLoseACallDropsCodeAndToLoseATermDoesNot() throws IOException {
    String method = "  int in(int n) { return Math.abs(n + 1); }\n}";

    assertThat(
            changes(new Fixture(folder, HEAD + method).valueSites())
                .map(Change::variant)
                .filter(variant -> variant.generator().name().equals("unwrapped")))
        .extracting(Variant::after, Variant::dropsCode)
        .contains(tuple("return n + 1;", true), tuple("return Math.abs(n);", false));
  }

  @Test
  void aVariableIsNotOfferedAgainBehindACallThatTheFileNeverMakes() throws IOException {
    String method = "  void in(Locale place, String s) { use(s.toUpperCase()); }\n}";

    assertThat(
            changes(new Fixture(folder, HEAD + method).valueSites())
                .map(change -> change.variant().after()))
        .contains("use(s.toUpperCase(place));")
        .noneMatch(code -> code.contains("stripExtensions"));
  }

  @Test
  void nothingBringsInAWayToTheMachine() throws IOException {
    String methods =
        "  long now() { return System.nanoTime(); }\n  long in(long n, java.io.File file) { use(file.exists()); return n; }\n}";
    List<Site> sites = new Fixture(folder, HEAD + methods).valueSites();

    assertThat(
            changes(sites)
                .filter(change -> change.site().methodName().equals("in"))
                .map(change -> change.variant().after()))
        .contains("return now();")
        .noneMatch(code -> code.contains("System") || code.contains("delete"));
  }

  @Test
  void theModelPrefersTheArgumentThatIsNamedLikeItsParameter() throws IOException {
    String methods =
        "  void scale(int width) {}\n  void in(int height, int depth, int width, int count) { scale(height); }\n}";

    assertThat(
            changes(new Fixture(folder, HEAD + methods).valueSites())
                .map(change -> change.variant().after())
                .filter(code -> code.matches("scale\\([a-z]+\\);")))
        .first()
        .isEqualTo("scale(width);");
  }

  private static List<String> texts(Fixture fixture, List<Site> sites, String generator) {
    return changes(sites)
        .filter(change -> change.variant().generator().name().equals(generator))
        .map(change -> StringUtils.deleteWhitespace(fixture.with(List.of(change))))
        .toList();
  }

  private static Stream<Change> changes(List<Site> sites) {
    return sites.stream()
        .flatMap(
            site ->
                IntStream.range(0, site.variants().size())
                    .mapToObj(index -> new Change(site, Expr.Literal.TRUE, index)));
  }
}
