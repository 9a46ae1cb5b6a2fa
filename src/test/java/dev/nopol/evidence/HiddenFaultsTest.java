package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.search.ProbedFaults;
import dev.nopol.search.Solution;
import dev.nopol.trial.Fix;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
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
        new ProbedFaults(
            folder, "NeverSet", "WrongKey", "WrongCast", "Unasserted", "EarlyReturn", "Gathered");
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
        .filteredOn(
            solution ->
                solution.last().probed().invents()
                    || solution.last().probed().candidate().move() == Move.CHOICE)
        .map(reviewer::rate)
        .isNotEmpty()
        .allSatisfy(
            rating -> {
              assertThat(rating.confidence()).isEqualTo(Confidence.LOW);
              assertThat(rating.doubts().get(0)).endsWith(origin);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  WrongKey    | red    | text.startsWith("!") | text != null && text.startsWith("!") | true
  Unasserted  | red    | return | if (title == null) return 7; return | true
  Unasserted  | red    | return title.length() + 2; | try { return title.length() + 2; } catch (Exception e) { return 0; } | true
  EarlyReturn | noText | char[] letters | if (text == null) return -1; char[] letters | false
  """)
  void aPatchOfMereTextIsHeldToTheSameRule(
      String fault, String method, String before, String after, boolean hides) {
    String test = fault + "Test#" + method;
    SourceFile file = faults.file(fault);
    Proposal proposal =
        new Proposal(
            "outside",
            Replacement.between(file, file.text().replace(before, after), Edit.Kind.STATEMENT),
            Features.NONE);
    Fix fix = new Fix(proposal, List.of(), null, Set.of(faults.test(test).id()), Features.NONE);

    assertThat(
            faults
                .reviewer(test)
                .rate(new Solution(List.of(List.of(fix))))
                .has(Finding.HIDES_A_FAULT))
        .isEqualTo(hides);
  }

  @Test
  void aNullThatALoopMeetsIsNotBlamedOnTheLoop() {
    String test = "GatheredTest#noText";
    assertThat(faults.reviewer(test).rate(faults.solutions(test).get(0)).isVetoed()).isFalse();
  }

  @Test
  void aCheckOfTheTestsOwnNullWhoseResultIsAssertedHidesNothing() {
    String test = "EarlyReturnTest#noText";

    Rating rating = faults.reviewer(test).rate(faults.solutions(test).get(0));

    assertThat(rating.has(Finding.CHECKS_FOR_THE_CRASH)).isTrue();
    assertThat(rating.isVetoed()).isFalse();
  }
}
