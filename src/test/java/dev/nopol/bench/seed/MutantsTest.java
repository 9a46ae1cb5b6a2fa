package dev.nopol.bench.seed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.backtest.judge.TypedSource;
import dev.nopol.bench.corpus.SeededFault.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutantsTest {
  private static final String HEAD = "class S { int m(int a, int b, String s) { ";
  private static final String TAIL = " return 0; } }";

  @TempDir Path sources;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      OPERATOR   # if (a /* < */ == b) a++;        # if (a /* < */ != b) a++;
      CONSTANT   # if (a > 5) a = 7;               # if (a > 4) a = 7;
      VARIABLE   # if (a > 0) a++;                 # if (b > 0) a++;
      CLAUSE     # if (s != null && a > 0) a++;    # if (s != null) a++; ~ if (a > 0) a++;
      GUARD      # a++;if (s == null) { return 1; } # a++;
      GUARD      # if (s != null) { a++; b++; }    # a++; b++;
      ARITHMETIC # if (a + 1 > 0) a = a + b;       # if (a + 1 > 0) a = a - b;
      ARGUMENT   # if (m(a, 1, s) > 0) m(a, 2, s); # if (m(a, 1, s) > 0) m(b, 2, s);
      """)
  void eachKindSpoilsItsOwnPlaces(Kind kind, String code, String spoiled) throws IOException {
    TypedSource source =
        TypedSource.of(
                Map.of(sources.resolve("S.java"), HEAD + code + TAIL),
                sources,
                StandardCharsets.UTF_8)
            .get(0);

    assertThat(Mutants.of(source, new Random(1)))
        .filteredOn(mutant -> mutant.kind() == kind)
        .map(mutant -> mutant.text().replace(HEAD, "").replace(TAIL, ""))
        .containsExactly(spoiled.split(" ~ ", -1));
  }
}
