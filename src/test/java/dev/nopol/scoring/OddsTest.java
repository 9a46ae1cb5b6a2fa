package dev.nopol.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OddsTest {
  private static final Odds ODDS =
      new Odds(Map.of(Odds.BASE, 1.0, "MANY_PLACES", -2.0, "SMALL_EDIT", 1.0, "NO_RIVAL", -0.5));

  @Test
  void theCeilingCountsEveryCertainDoubtAndOnlyTheAssurancesThatHelp() {
    assertThat(
            ODDS.ceiling(
                Set.of(Doubt.MANY_PLACES), Set.of(Assurance.SMALL_EDIT, Assurance.NO_RIVAL)))
        .isEqualTo(0.5);
  }
}
