package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final Allowance whole = Allowance.of(100, () -> false);

  @Test
  void aPartEndsByItsOwnSpendingAlone() {
    Allowance one = whole.part(0.6);
    Allowance other = whole.part(0.6);
    one.spend(60);
    other.spend(59);
    assertThat(List.of(one.isSpent(), other.isSpent(), whole.isSpent()))
        .containsExactly(true, false, true);
  }

  @Test
  void theDeadlineEndsEveryPart() {
    assertThat(Allowance.of(100, () -> true).part(1).isSpent()).isTrue();
  }
}
