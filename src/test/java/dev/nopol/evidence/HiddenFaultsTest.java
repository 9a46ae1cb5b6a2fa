package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Confidence;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.search.ProbedFaults;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks at a crash, as the real search finds them. */
class HiddenFaultsTest {
  private static ProbedFaults faults;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    faults =
        new ProbedFaults(folder, "NeverSet", "WrongKey", "WrongCast", "Unasserted", "EarlyReturn");
  }

  @AfterAll
  static void close() {
    faults.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    NeverSet   | The null in `tags` is the field `NeverSet.tags`, which nothing had set.
    WrongKey   | The null in `text` is returned by `get` at `WrongKey.java:12`.
    WrongCast  | The value in `number` is returned by `valueOf` at `WrongCast.java:4`.
    Unasserted | asserts no value that the new path yields. The null in `title` comes from the test.
    """)
  void aCheckThatHidesAFaultIsLowAndSaysWhereTheValueCameFrom(String fault, String origin) {
    String test = fault + "Test#red";
    Reviewer reviewer = faults.reviewer(test);

    assertThat(faults.solutions(test))
        .filteredOn(solution -> solution.last().probed().invents())
        .map(reviewer::rate)
        .isNotEmpty()
        .allSatisfy(
            rating -> {
              assertThat(rating.confidence()).isEqualTo(Confidence.LOW);
              assertThat(rating.doubts().get(0)).endsWith(origin);
            });
  }

  @Test
  void aCheckOfTheTestsOwnNullWhoseResultIsAssertedHidesNothing() {
    String test = "EarlyReturnTest#noText";

    Rating rating = faults.reviewer(test).rate(faults.solutions(test).get(0));

    assertThat(rating.has(Finding.CHECKS_FOR_THE_CRASH)).isTrue();
    assertThat(rating.isVetoed()).isFalse();
  }
}
