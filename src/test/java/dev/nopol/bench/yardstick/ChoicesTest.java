package dev.nopol.bench.yardstick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChoicesTest {
  @Test
  void theFitFindsTheOddsThatTheChoicesWereDrawnWith() {
    Random random = new Random(5);
    List<List<Choices.Option>> choices = new ArrayList<>();
    for (int i = 0; i < 4000; i++) {
      // The odds are 2 for the first, 0.25 for each of the four others, and 1 for none.
      double draw = random.nextDouble(4);
      choices.add(
          List.of(
              new Choices.Option(new int[] {0}, 0, 1, draw < 2),
              new Choices.Option(new int[] {1}, -1, 4, draw >= 2 && draw < 3)));
    }

    assertThat(new Choices(choices, 2).fit(0.1))
        .containsExactly(new double[] {Math.log(2), 1 + Math.log(0.25)}, within(0.1));
  }
}
