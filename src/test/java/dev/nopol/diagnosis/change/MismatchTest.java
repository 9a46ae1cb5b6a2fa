package dev.nopol.diagnosis.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.nopol.testing.Failure;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hamcrest.CoreMatchers;
import org.hamcrest.MatcherAssert;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class MismatchTest {
  @Test
  void readsBothValuesFromEachLibrarysMessage() {
    assertThat(of(() -> Assertions.assertEquals(1, 2))).isEqualTo(new Mismatch("1", "2"));
    assertThat(of(() -> org.junit.Assert.assertEquals("a cat sat", "a dog sat")))
        .isEqualTo(new Mismatch("a cat sat", "a dog sat"));
    assertThat(of(() -> assertThat("b").isEqualTo("a"))).isEqualTo(new Mismatch("a", "b"));
    assertThat(of(() -> assertThat(List.of(1)).hasSize(2))).isEqualTo(new Mismatch("2", "1"));
    assertThat(of(() -> assertThat(List.of(2, 1)).containsExactly(1, 2)))
        .isEqualTo(new Mismatch("[1, 2]", "[2, 1]"));
    assertThat(of(() -> MatcherAssert.assertThat(3.5, CoreMatchers.is(2.5))))
        .isEqualTo(new Mismatch("2.5", "3.5"));
  }

  @Test
  void aLongCommonBeginningIsLeftOut() {
    Mismatch shown = new Mismatch("x".repeat(200) + "a", "x".repeat(200) + "b").fromTheDifference();
    assertThat(shown.actual()).isEqualTo("..." + "x".repeat(15) + "b");
  }

  private static Mismatch of(ThrowingCallable assertion) {
    Throwable thrown = catchThrowable(assertion);
    return Mismatch.of(
            new Failure(thrown.getClass().getName(), thrown.getMessage(), List.of(), null))
        .orElseThrow();
  }
}
