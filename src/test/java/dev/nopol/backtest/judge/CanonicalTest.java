package dev.nopol.backtest.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanonicalTest {
  @TempDir Path sources;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      if ((a < b)) { /* why */ run(); }     # if (a < b) run();
      if (b > a) run();                     # if (a < b) run();
      if (a < b + 1) run();                 # if (!(a > b)) run();
      if (a - 1 == b) run();                # if (b + 1 == a) run();
      if (!s.isEmpty()) run();              # if (s.length() >= 1) run();
      if (l.size() != 0) run();             # if (0 < l.size()) run();
      if (a > LIMIT) run();                 # if (a >= 11) run();
      if (this.field > x) run();            # if (x < field) run();
      if (!(s == null || a < 0)) run();     # if (a >= 0 && null != s) run();
      """)
  void formDoesNotMatter(String one, String other) throws IOException {
    assertThat(canonical(one)).isEqualTo(canonical(other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      if (a < b) run();                     # if (a <= b) run();
      if (a == b) run();                    # if (a != b) run();
      if (x > 0) run();                     # if (x >= 1) run();
      if (!(x < 1)) run();                  # if (x >= 1) run();
      if (l.size() > 1) run();              # if (!l.isEmpty()) run();
      if (l.size() < 0) run();              # if (l.isEmpty()) run();
      if (p && (a < 0 || b < 0)) run();     # if (p && a < 0 || b < 0) run();
      if (s != null && s.isEmpty()) run();  # if (s.isEmpty() && s != null) run();
      if (p) { run(); a++; }                # if (p) run(); a++;
      if (p) { if (a < 0) run(); } else a++; # if (p) if (a < 0) run(); else a++;
      if (s.equals("a")) run();             # if (s.equals("b")) run();
      if (p) throw new Error();             # if (p) throw new RuntimeException();
      """)
  void meaningDoes(String one, String other) throws IOException {
    assertThat(canonical(one)).isNotEqualTo(canonical(other));
  }

  @Test
  void aModuleIsReadLikeAnyOtherCode() throws IOException {
    String outside = canonical("if (a > LIMIT) run();");
    Files.writeString(sources.resolve("module-info.java"), "module subject {}");

    assertThat(canonical("if (a >= 11) run();")).isEqualTo(outside);
  }

  private String canonical(String statements) throws IOException {
    String text =
        """
        class Subject {
          static final int LIMIT = 10;
          double field;
          void run() {}
          void m(int a, int b, double x, boolean p, String s, java.util.List<String> l) { %s }
        }
        """
            .formatted(statements);
    return Canonical.of(text, sources.resolve("Subject.java"), sources, StandardCharsets.UTF_8);
  }
}
