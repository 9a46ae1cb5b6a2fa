package dev.nopol.bench.calibration;

import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.CaseStore;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.base.UserException;
import dev.nopol.result.Patch;
import dev.nopol.scoring.Features;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The file that keeps the passing patches of backtests, so that a refit runs no build. */
public record PatchRows(Path file) {
  public List<PatchRow> read() throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    List<PatchRow> rows = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank()) {
          rows.add(PatchRow.parse(lines.get(i)));
        }
      } catch (IllegalArgumentException | NoSuchElementException e) {
        throw new UserException(
            "Line %d of %s cannot be read. It needs six cells, between tabs, as the other lines have."
                .formatted(i + 1, file),
            e);
      }
    }
    return rows;
  }

  /** Adds the red builds of fixes below a backtest's folder. Known ones keep their verdicts. */
  public void collect(Path backtests, PatchRow.Sample sample) throws IOException {
    List<PatchRow> rows = new ArrayList<>(read());
    Set<String> known =
        rows.stream().map(PatchRow::id).collect(Collectors.toCollection(HashSet::new));
    for (FinishedCase each : new CaseStore(backtests).all()) {
      Pick pick = each.record().pick();
      if (pick.kind() == RedKind.FIX && each.result().isPresent() && known.add(pick.id())) {
        rows.addAll(rowsOf(each.record(), each.result().get().patches(), sample));
      }
    }
    rows.sort(Comparator.comparing(PatchRow::project).thenComparing(PatchRow::id));
    Files.write(
        file,
        Stream.concat(Stream.of(PatchRow.HEADING), rows.stream().map(PatchRow::line)).toList());
  }

  private static List<PatchRow> rowsOf(
      CaseRecord record, List<Patch> patches, PatchRow.Sample sample) {
    String id = record.pick().id();
    return patches.isEmpty()
        ? List.of(
            new PatchRow(record.project(), id, sample, 0, PatchRow.Verdict.NONE, Features.NONE))
        : IntStream.range(0, patches.size())
            .mapToObj(
                i ->
                    new PatchRow(
                        record.project(),
                        id,
                        sample,
                        i + 1,
                        record.matchesFix().get(i)
                            ? PatchRow.Verdict.SAME
                            : PatchRow.Verdict.UNJUDGED,
                        PatchRow.featuresOf(patches.get(i).features())))
            .toList();
  }
}
