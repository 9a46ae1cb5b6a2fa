package dev.nopol.bench.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.nopol.scoring.Aspect;
import dev.nopol.scoring.Calibration;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationFitTest {
  @Test
  void theFitFindsTheOddsThatTheVerdictsWereDrawnWithHoweverTheBuildsWerePicked() {
    Calibration truth = Calibration.of(1, aspect -> aspect == Aspect.SPECTRUM ? 4 : 0.5);
    Random random = new Random(3);
    List<PatchRow> rows = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      Features features =
          Features.NONE
              .and(Feature.RARE_IN_REAL_FIXES, random.nextDouble(4))
              .and(Feature.SPECTRUM_DISTANCE, random.nextDouble(3));
      boolean picked = random.nextBoolean();
      boolean right =
          random.nextDouble() < 1 / (1 + Math.exp(-truth.logOdds(features) - (picked ? 2 : 0)));
      rows.add(
          new PatchRow(
              "p",
              "fix-" + i,
              picked ? PatchRow.Sample.REACHED : PatchRow.Sample.ASIDE,
              1,
              right ? PatchRow.Verdict.SAME : PatchRow.Verdict.WRONG,
              features));
    }

    Calibration fitted = CalibrationFit.of(rows);

    assertThat(fitted.base()).isCloseTo(1, within(0.3));
    assertThat(fitted.factor(Aspect.EDIT)).isCloseTo(0.5, within(0.1));
    assertThat(fitted.factor(Aspect.SPECTRUM)).isCloseTo(4, within(0.6));
  }

  @Test
  void theShippedModelIsTheFitOfTheKeptRows() throws IOException {
    assertThat(Path.of("src/main/resources/dev/nopol/scoring", Calibration.FILE))
        .as("run bin/benchmark calibrate")
        .hasContent(CalibrationFit.model(new PatchRows(Path.of("benchmark/patches.tsv")).read()));
  }

  @Test
  void aRowReadsBackAndADamagedOneIsNamed(@TempDir Path folder) throws IOException {
    PatchRow row =
        new PatchRow(
            "p",
            "fix-1",
            PatchRow.Sample.TUNING,
            2,
            PatchRow.Verdict.EQUIVALENT,
            Features.of(Feature.NEW_GUARD).and(Feature.RARE_IN_REAL_FIXES, -0.25));
    PatchRows rows = new PatchRows(folder.resolve("patches.tsv"));

    Files.writeString(rows.file(), PatchRow.HEADING + "\r\n" + row.line() + "\r\n\r\n");
    assertThat(rows.read()).containsExactly(row);

    Files.write(rows.file(), List.of(PatchRow.HEADING, row.line().replace("equivalent", "fine")));
    assertThatThrownBy(rows::read).hasMessageStartingWith("Line 2 of");
  }
}
