package dev.nopol.source.sites;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Printer;
import dev.nopol.source.Fixture;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierVersionTest {
  private static final String STATEMENT = "if (size < 0) size = 0;";

  private static Fixture fixture;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    fixture = new Fixture(folder, Fixture.TEXT);
  }

  @Test
  void layoutAndCommentsLoseNothing() {
    String earlier = "// Größe \uD83D\uDE00\n" + Fixture.TEXT.replace("size > 3", "(size>3)");

    assertThat(lost(fixture.sitesAfter(earlier.replace("\n", "\r\n")))).isEmpty();
  }

  @Test
  void aLostConditionIsOfferedOnlyInItsMethod() {
    List<Site> sites =
        fixture.sitesAfter(Fixture.TEXT.replace("size > 3", "size % 2 == 1 || size > LIMIT"));

    assertThat(lost(sites)).containsExactly("size % 2 == 1 || size > LIMIT");
    assertThat(sites)
        .filteredOn(site -> !site.parsed.earlier.candidatesAt(site).isEmpty())
        .allMatch(site -> site.isCondition() && site.methodName().equals("<init>"));
  }

  @Test
  void aLostGuardComesWithItsExit() {
    String exit = "throw new IllegalArgumentException(\"size = \" + size);";
    List<Site> sites = withGuard("if (size == 7)\r\n" + exit.replace(" + ", "\r\n    + "));

    assertThat(lost(sites)).containsExactlyInAnyOrder("size == 7", "size != 7");
    assertThat(exits(sites)).contains(exit);
  }

  @Test
  void whatIsGoneOrWouldNotBePublishedStaysLost() {
    List<Site> sites =
        withGuard(
            """
            int gone = 1;
            if (gone > size) throw new ArithmeticException("" + gone);
            if (goneToo(size)) throw new ArithmeticException("" + size++);
            if (System.getenv("A") != null) throw new ArithmeticException();
            if (gone < size) throw new ArithmeticException(System.getenv("A"));
            """);

    assertThat(lost(sites)).isEmpty();
    assertThat(exits(sites)).isNotEmpty().noneMatch(exit -> exit.contains("ArithmeticException"));
  }

  @Test
  void aFileThatWasNoJavaCostsNoSite() {
    for (String earlier : List.of("", "<<<<<<< HEAD\n\0 class {", Fixture.TEXT.substring(0, 600))) {
      assertThat(fixture.sitesAfter(earlier)).hasSameSizeAs(fixture.sites());
    }
  }

  private static List<Site> withGuard(String guard) {
    return fixture.sitesAfter(Fixture.TEXT.replace(STATEMENT, guard + STATEMENT));
  }

  private static Stream<String> lost(List<Site> sites) {
    return sites.stream()
        .flatMap(site -> site.parsed.earlier.candidatesAt(site).stream())
        .map(candidate -> Printer.print(candidate.expr()))
        .distinct();
  }

  private static Stream<String> exits(List<Site> sites) {
    return sites.stream().flatMap(site -> site.jumps().stream()).map(Jump::code);
  }
}
