package dev.nopol.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Printer;
import dev.nopol.generators.SiteEdits;
import dev.nopol.source.Fixture;
import dev.nopol.source.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      INDEX | String s, int i     | s.charAt(i)                    | i < s.length(); i >= s.length(); i >= 0; i < 0
      INDEX | String s            | s.charAt(0)                    | !s.isEmpty(); s.isEmpty()
      INDEX | int[] a             | a[a.length - 1]                | a.length > 0; a.length == 0
      INDEX | String[] a          | a[1]                           | a.length > 1; a.length <= 1
      INDEX | String s, int i     | s.substring(0, i)              | i >= 0; i < 0; i <= s.length(); i > s.length()
      INDEX | String s            | s.substring(1, s.length() - 1) | s.length() >= 2; s.length() < 2
      INDEX | List<String> l      | l.subList(3, l.size())         | l.size() >= 3; l.size() < 3
      INDEX | StringBuilder b     | b.deleteCharAt(b.length() - 1) | b.length() > 0; b.length() == 0
      INDEX | List<String> l      | l.remove(0)                    | !l.isEmpty(); l.isEmpty()
      INDEX | List<String> l      | l.remove("a")                  |
      EMPTY | Iterator<String> i  | i.next()                       | i.hasNext(); !i.hasNext()
      ZERO  | int n, int d        | n % d + n / 2                  | d != 0; d == 0
      ZERO  | int n, int d        | n /= d                         | d != 0; d == 0
      ZERO  | int n, List<?> l    | n / l.size()                   | !l.isEmpty(); l.isEmpty()
      ZERO  | java.math.BigDecimal n, java.math.BigDecimal d | n.divide(d) | d.signum() != 0; d.signum() == 0
      ZERO  | double n, double d  | n / d                          |
      ZERO  | String s            | s.charAt(0)                    |
      TYPE  | Object o            | ((String) o).trim()            | o instanceof String; !(o instanceof String)
      TYPE  | Object o            | (List<String>) o               |
      EMPTY | Deque<String> d     | d.pop()                        | !d.isEmpty(); d.isEmpty()
      EMPTY | Set<String> s       | s.iterator().next()            | !s.isEmpty(); s.isEmpty()
      EMPTY | Optional<String> o  | o.get()                        | o.isPresent(); !o.isPresent()
      """)
  void theChecksThatACrashCallsForComeFirst(
      Hazard.Kind kind, String parameters, String operation, String wanted, @TempDir Path folder)
      throws IOException {
    String code =
        "package example; import java.util.*;%nclass Subject { Object in(%s) { return %s; } }"
            .formatted(parameters, operation);
    Site site =
        new Fixture(folder, code)
            .sitesAfterCrashes(kind).stream().filter(Site::isStatement).findFirst().orElseThrow();
    List<Candidate> clauses = new SiteEdits(site).clauses();

    List<Candidate> checks =
        clauses.stream()
            .filter(
                clause ->
                    Hazard.isAvertedBy(
                        clause.expr(), site.original(), new SiteEdits(site).vocabulary()))
            .toList();

    assertThat(checks)
        .map(check -> Printer.print(check.expr()))
        .containsExactlyInAnyOrder(wanted == null ? new String[0] : wanted.split("; "));
    assertThat(clauses.subList(0, checks.size())).isEqualTo(checks);
  }
}
