package dev.nopol.diagnosis.culprit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class DeltaDebuggingTest {
  private static final List<Integer> HUNKS = IntStream.range(0, 40).boxed().toList();

  @Property(tries = 200, seed = "1")
  void findsExactlyWhatIsNeeded(
      @ForAll @Size(min = 1, max = 5) Set<@IntRange(max = 39) Integer> needed) {
    assertThat(DeltaDebugging.minimize(HUNKS, some -> some.containsAll(needed), () -> false))
        .containsExactlyInAnyOrderElementsOf(needed);
  }

  @Test
  void whatItHasWhenTheWorkIsSpentStillSuffices() {
    AtomicInteger runs = new AtomicInteger();
    assertThat(
            DeltaDebugging.minimize(
                HUNKS,
                some -> runs.incrementAndGet() > 0 && some.contains(7),
                () -> runs.get() >= 2))
        .contains(7)
        .hasSize(10);
  }
}
