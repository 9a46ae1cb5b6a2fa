package dev.nopol.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Confidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScorerTest {
  private static final Features UNLIKELY =
      Features.of(Feature.REWRITE).and(Feature.SPECTRUM_DISTANCE, 3);

  @Test
  void theResultsOfTheLastGoodCommitEarnHigh() {
    assertThat(confidence(UNLIKELY)).isEqualTo(Confidence.LOW);
    assertThat(confidence(UNLIKELY.and(Feature.BEHAVES_AS_BEFORE))).isEqualTo(Confidence.HIGH);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"HIDES_A_FAULT", "UNCONFIRMED", "INCOMPLETE", "DROPS_A_CHECK", "NOT_THE_BEST"})
  void theyDoNotOutweigh(Feature doubt) {
    assertThat(confidence(UNLIKELY.and(Feature.BEHAVES_AS_BEFORE).and(doubt)))
        .isEqualTo(Confidence.LOW);
  }

  @Test
  void aNewClauseNeedsAReasonBeyondPassingTheTests() {
    Features clause =
        Features.of(Feature.ADDED_CLAUSE)
            .and(Feature.FEW_PLACES)
            .and(Feature.SPREAD_OF_SUSPICION, -3);

    assertThat(confidence(clause)).isEqualTo(Confidence.LOW);
    assertThat(confidence(clause.and(Feature.CHECKS_FOR_THE_CRASH))).isNotEqualTo(Confidence.LOW);
  }

  @Test
  void onlyOnePatchIsAboveLow() {
    Features likely = Features.of(Feature.CHECKS_FOR_THE_CRASH).and(Feature.FEW_PLACES);

    assertThat(confidence(likely)).isNotEqualTo(Confidence.LOW);
    assertThat(confidence(likely.and(Feature.NOT_THE_BEST))).isEqualTo(Confidence.LOW);
  }

  private static Confidence confidence(Features features) {
    return Scorer.confidence(Scorer.probability(features));
  }
}
