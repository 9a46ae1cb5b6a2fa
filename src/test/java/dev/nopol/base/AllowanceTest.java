package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final Allowance whole = Allowance.of(100, Deadline.after(Duration.ofDays(1)));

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
  void onlyAnExtraGoesBeyondWhatIsLeft() {
    whole.spend(100);
    assertThat(whole.part(0.5).isSpent()).isTrue();
    assertThat(whole.extra(0.5).isSpent()).isFalse();
    assertThat(whole.restOr(0.5).isSpent()).isFalse();
  }

  @Test
  void theExtrasOfASmallerAllowanceAreSmallerToo() {
    Allowance extra = whole.smaller(0.2).extra(0.5);
    extra.spend(10);

    assertThat(extra.isSpent()).isTrue();
    assertThat(List.of(extra.spentInAll(), extra.workInAll())).containsExactly(10L, 100L);
  }

  @Test
  void theDeadlineEndsEveryPart() {
    assertThat(Allowance.of(100, Deadline.after(Duration.ZERO)).extra(1).isSpent()).isTrue();
  }
}
