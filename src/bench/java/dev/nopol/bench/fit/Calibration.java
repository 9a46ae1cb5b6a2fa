package dev.nopol.bench.fit;

import dev.nopol.result.Confidence;
import dev.nopol.scoring.Rating;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Sets the predicted chances of first patches for real faults beside how often they are right. */
public record Calibration(Map<LabelledPatch, Double> predicted) {
  /** Markdown. */
  public String table() {
    StringBuilder table =
        new StringBuilder(
            "| Faults from | First patch | Right | Predicted | Observed |\n|---|---|---|---|---|\n");
    for (boolean chosen : List.of(false, true)) {
      for (Confidence grade : List.of(Confidence.HIGH, Confidence.MEDIUM, Confidence.LOW)) {
        List<LabelledPatch> rated =
            firstPatches(chosen).stream()
                .filter(row -> Rating.confidenceAt(predicted.get(row)) == grade)
                .toList();
        long right = rated.stream().filter(LabelledPatch::right).count();
        table.append(
            String.format(
                Locale.ROOT,
                "| %s | `%s` | %d of %d | %.2f | %.2f |\n",
                chosen ? "Commons" : "Histories",
                grade.label(),
                right,
                rated.size(),
                rated.stream().mapToDouble(predicted::get).average().orElse(Double.NaN),
                (double) right / rated.size()));
      }
    }
    return table + String.format(Locale.ROOT, "%nMean log loss on histories: %.3f%n", logLoss());
  }

  private double logLoss() {
    return firstPatches(false).stream()
        .mapToDouble(row -> -Math.log(row.right() ? predicted.get(row) : 1 - predicted.get(row)))
        .average()
        .orElse(Double.NaN);
  }

  private List<LabelledPatch> firstPatches(boolean chosen) {
    return predicted.keySet().stream()
        .filter(row -> row.real() && row.rank() == 1 && row.chosen() == chosen)
        .toList();
  }
}
