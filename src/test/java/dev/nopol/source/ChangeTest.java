package dev.nopol.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.NearEdits;
import dev.nopol.source.text.ChangeWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeTest {
  private static final Expr A_IS_NEGATIVE =
      new Expr.Binary(Op.LT, new Expr.Variable("a", Type.INT), Expr.of(0));

  @TempDir static Path folder;
  private static Fixture fixture;

  @BeforeAll
  static void parse() throws IOException {
    fixture = new Fixture(folder.resolve("lf"), Fixture.TEXT);
  }

  @Test
  void anEditKeepsTheLayoutCommentsAndSpellingOfTheRest() {
    assertThat(nearEdits(fixture.site("(wide & 1")))
        .contains(
            """
            (wide & 1L << a) != 0
                    // a comment between clauses
                    || a - (b - 1) >= 0x10
                    || ((a)) * b == 0""",
            """
            (wide & 1 << a) != 0
                    // a comment between clauses
                    || a - (b - 1) >= 0x11
                    || ((a)) * b == 0""");
  }

  @Test
  void bracketsComeAndGoWithTheNeedForThem() {
    assertThat(nearEdits(fixture.site("a + b <= LIMIT")))
        .contains(
            "a + b < LIMIT && (a != 0 || b > -1)",
            "a + b <= LIMIT && b > -1",
            "a != 0 || b > -1",
            "(long) a + b <= LIMIT && (a != 0 || b > -1)");
  }

  @Test
  void noEditRepeatsOrDropsAnAssignment() {
    assertThat(nearEdits(fixture.site("(next = advance())")))
        .contains("(next = advance()) >= 1 && next < a")
        .allSatisfy(text -> assertThat(text).containsOnlyOnce("next = advance()"));
  }

  @Test
  void anExitGoesAboveTheStatementsCommentInTheFilesLineEnds() throws IOException {
    Fixture windows =
        new Fixture(folder.resolve("crlf"), Fixture.TEXT.replace("  ", "\t").replace("\n", "\r\n"));

    assertThat(windows.with(List.of(guard(windows.site("seen.add"), "throw"))))
        .contains(
            """
            continue outer;
                    if (a < 0) {
                      throw new IllegalStateException("a must not be negative");
                    }
                    // remembers the round
                    seen.add(i);
            """
                .replace("  ", "\t")
                .replace("\n", "\r\n"));
  }

  @Test
  void aPreconditionInAnUnbracedBodyDoesNotTakeItsElse() {
    assertThat(fixture.with(List.of(guard(fixture.site("log.append('a')"), "skip"))))
        .contains("b > -1)) { if (a >= 0) { log.append('a'); } }\n    else if");
  }

  private static List<String> nearEdits(Site site) {
    return NearEdits.of(site.original(), new SiteEdits(site).vocabulary()).stream()
        .filter(edit -> site.admits(edit.expr()))
        .map(edit -> ChangeWriter.write(new Change(site, edit.expr(), 0)).edit().text())
        .toList();
  }

  private static Change guard(Site site, String action) {
    int index =
        IntStream.range(0, site.jumps().size())
            .filter(i -> site.jumps().get(i).describe().startsWith(action))
            .findFirst()
            .orElseThrow();
    return new Change(site, A_IS_NEGATIVE, index);
  }
}
