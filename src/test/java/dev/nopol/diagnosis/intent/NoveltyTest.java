package dev.nopol.diagnosis.intent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoveltyTest {
  @ParameterizedTest
  @CsvSource({"0, false", "0L, false", "1.0, false", "1.f, false", "10, true", "1.5, true"})
  void zeroAndOneAreNoNewValuesInAnyType(String value, boolean isNew) {
    assertThat(Novelty.of(FixCluesTest.edited("f(a);", "f(" + value + ");").parts()).isPresent())
        .isEqualTo(isNew);
  }
}
