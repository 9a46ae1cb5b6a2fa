package dev.nopol.bench.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Odds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitTest {
  private static final Odds PRIOR = Odds.read("prior");

  @Test
  void manyRowsOverruleThePriorAndNoRowsLeaveIt() {
    List<LabelledPatch> rows =
        IntStream.range(0, 20_000)
            .mapToObj(
                i -> i % 2 == 0 ? row("a", i % 20 != 0) : row("a", i % 10 == 1, Doubt.CLOSE_RIVAL))
            .toList();
    Odds fitted = Fit.of(rows, PRIOR);
    assertThat(fitted.probability(Set.of())).isCloseTo(0.9, within(0.01));
    assertThat(fitted.probability(Set.of(Doubt.CLOSE_RIVAL))).isCloseTo(0.2, within(0.01));
    assertThat(fitted.weight("DEAD_CHECK")).isEqualTo(PRIOR.weight("DEAD_CHECK"));
  }

  @Test
  void anEasyCorpusDoesNotRaiseTheOddsInAHistory() {
    List<LabelledPatch> rows =
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? row("history", i % 4 == 0)
                        : new LabelledPatch(
                            "corpus", "fault", 1, true, true, i % 20 != 1, Set.of()))
            .toList();

    assertThat(Fit.of(rows, PRIOR).probability(Set.of())).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aProjectHasNoSayInItsOwnPredictions() {
    List<LabelledPatch> rows =
        IntStream.range(0, 2000)
            .mapToObj(i -> i % 2 == 0 ? row("a", true) : row("b", false))
            .toList();
    Map<LabelledPatch, Double> predicted = Fit.leavingOneProjectOut(rows, PRIOR);
    assertThat(predicted.get(row("a", true))).isLessThan(0.1);
    assertThat(predicted.get(row("b", false))).isGreaterThan(0.9);
  }

  @Test
  void theWeightsInUseAreThoseOfTheRows() throws IOException {
    Odds fitted = Fit.of(LabelledPatch.read(Path.of("benchmark/patches.tsv")), PRIOR);
    assertThat(Odds.FITTED.weights())
        .hasSameSizeAs(fitted.weights())
        .allSatisfy(
            (name, weight) ->
                assertThat(weight).as(name).isCloseTo(fitted.weight(name), within(0.006)));
  }

  private static LabelledPatch row(String project, boolean right, Finding... findings) {
    return new LabelledPatch(project, "fault", 1, true, false, right, Set.of(findings));
  }
}
