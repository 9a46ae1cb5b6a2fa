package dev.nopol.bench.calibration;

import dev.nopol.result.Confidence;
import dev.nopol.scoring.Calibration;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Scorer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How a calibration ranks and rates the kept patches, as Markdown. */
public final class RatingFigures {
  private RatingFigures() {}

  /** The first patch of a red build. */
  private record First(boolean isRight, double probability) {
    boolean is(Confidence grade) {
      return Scorer.confidence(probability).atLeast(grade);
    }
  }

  /** Each project is rated by a fit on the others. */
  public static String of(List<PatchRow> rows) {
    Map<String, Calibration> without =
        rows.stream()
            .map(PatchRow::project)
            .distinct()
            .collect(
                Collectors.toMap(
                    project -> project,
                    project ->
                        CalibrationFit.of(
                            rows.stream().filter(row -> !row.project().equals(project)).toList())));
    StringBuilder table =
        new StringBuilder(
            "%d patches, %d of them unjudged.\n\n"
                .formatted(
                    rows.stream().filter(row -> row.rank() > 0).count(),
                    rows.stream()
                        .filter(row -> row.verdict() == PatchRow.Verdict.UNJUDGED)
                        .count()));
    table.append(
        "| Sample | Weights | Red builds | With a patch | Right first | Expected | Right, above `low` | Right, `high` |\n|---|---|---|---|---|---|---|---|\n");
    for (PatchRow.Sample sample : PatchRow.Sample.values()) {
      Collection<List<PatchRow>> builds =
          rows.stream()
              .filter(row -> row.sample() == sample)
              .collect(Collectors.groupingBy(PatchRow::id))
              .values();
      table.append(line(sample + " | by judgement", builds, project -> Calibration.BY_JUDGEMENT));
      table.append(
          line(
              sample + " | fitted on other projects",
              builds,
              project -> Objects.requireNonNull(without.get(project))));
    }
    return table.toString();
  }

  private static String line(
      String title, Collection<List<PatchRow>> builds, Function<String, Calibration> byProject) {
    List<First> firsts =
        builds.stream()
            .flatMap(
                patches -> firstOf(patches, byProject.apply(patches.get(0).project())).stream())
            .toList();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %d | %.1f | %s | %s |\n",
        title.toLowerCase(Locale.ROOT),
        builds.size(),
        firsts.size(),
        firsts.stream().filter(First::isRight).count(),
        firsts.stream().mapToDouble(First::probability).sum(),
        rightOf(firsts, Confidence.MEDIUM),
        rightOf(firsts, Confidence.HIGH));
  }

  /** Ranks the patches anew, and so without what their old rank said of them. */
  private static Optional<First> firstOf(List<PatchRow> patches, Calibration calibration) {
    return patches.stream()
        .filter(row -> row.rank() > 0)
        .map(
            row ->
                new First(
                    row.isRight(),
                    Scorer.probability(
                        row.features().filter(feature -> feature != Feature.NOT_THE_BEST),
                        calibration)))
        .max(Comparator.comparingDouble(First::probability));
  }

  private static String rightOf(List<First> firsts, Confidence least) {
    List<First> rated = firsts.stream().filter(first -> first.is(least)).toList();
    return rated.stream().filter(First::isRight).count() + " of " + rated.size();
  }
}
