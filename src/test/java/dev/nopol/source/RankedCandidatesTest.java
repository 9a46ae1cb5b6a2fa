package dev.nopol.source;

import dev.nopol.base.Golden;
import dev.nopol.expression.Printer;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.Candidate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pins the order in which candidates are tried, so that a changed rule or weight shows. */
class RankedCandidatesTest {
  private static final int SHOWN = 12;

  @Test
  void theCheapestCandidatesOfEverySite(@TempDir Path temp) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Site site : new Fixture(temp, Fixture.TEXT).sites()) {
      String code = site.file().text(site.span()).lines().findFirst().orElseThrow();
      text.append(site.line()).append(": ").append(code).append('\n');
      if (site.isCondition()) {
        text.append(line("edits", new SiteEdits(site).near()));
      } else {
        text.append("  exits: ")
            .append(
                site.jumps().stream()
                    .map(jump -> priced(jump.describe(), jump.cost()))
                    .collect(Collectors.joining("; ")))
            .append('\n');
      }
      text.append(line("clauses", new SiteEdits(site).clauses()));
    }
    Golden.assertMatches("candidates", text.toString());
  }

  private static String line(String label, List<Candidate> candidates) {
    return candidates.stream()
        .limit(SHOWN)
        .map(candidate -> priced(Printer.print(candidate.expr()), candidate.cost()))
        .collect(Collectors.joining("; ", "  " + label + ": ", "\n"));
  }

  private static String priced(String code, double cost) {
    return String.format(Locale.ROOT, "%s (%.2f)", code, cost);
  }
}
