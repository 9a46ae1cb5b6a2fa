package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.challenge.AgainstEarlierCode;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.challenge.InputCounts;
import dev.nopol.challenge.Mishaps;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChallengeReasonsTest {
  @Test
  void aRivalBehavesAlikeIfItWasRunAndNoInputThatShowsThePatchToldThemApart() {
    assertThat(
            IntStream.rangeClosed(-1, 3)
                .filter(rival -> ChallengeReasons.behavesLike(changing(10), rival)))
        .containsExactly(0, 2);
    assertThat(ChallengeReasons.behavesLike(changing(0), 2)).isFalse();
  }

  private static ChallengeOutcome changing(int inputs) {
    return new ChallengeOutcome(
        new InputCounts(30, 25, inputs, 20, 0, 0),
        new Mishaps(0, 0, 0, 0, 0),
        false,
        false,
        AgainstEarlierCode.UNKNOWN,
        List.of(0, 4, 0),
        List.of(),
        null);
  }
}
