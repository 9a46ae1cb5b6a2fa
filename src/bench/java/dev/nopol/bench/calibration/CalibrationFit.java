package dev.nopol.bench.calibration;

import dev.nopol.scoring.Aspect;
import dev.nopol.scoring.Calibration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import opennlp.tools.ml.maxent.quasinewton.Function;
import opennlp.tools.ml.maxent.quasinewton.QNMinimizer;

/**
 * A logistic regression of the verdicts on the aspects' costs. Each factor is the exponential of a
 * shared number plus its own, so few rows can weaken a doubt but never make it a merit.
 */
public final class CalibrationFit implements Function {
  private static final double PENALTY = 0.5;
  private static final int ITERATIONS = 200;

  private static final List<Aspect> ASPECTS = List.of(Aspect.values());

  // The aspects' numbers come first.
  private static final int SHARED = ASPECTS.size();
  private static final int BASE = SHARED + 1;

  /** Takes up what builds gain from being picked for their reach, and is then left out. */
  private static final int PICKED = BASE + 1;

  /** The last three bear less of the penalty, since every row informs them. */
  private static final double SPREAD = 3;

  private final List<PatchRow> rows;
  private final List<double[]> costs;

  private CalibrationFit(List<PatchRow> all) {
    rows = all.stream().filter(PatchRow::isJudged).toList();
    costs =
        rows.stream()
            .map(
                row ->
                    ASPECTS.stream().mapToDouble(aspect -> aspect.costIn(row.features())).toArray())
            .toList();
  }

  public static Calibration of(List<PatchRow> rows) {
    double[] numbers = new QNMinimizer(0, PENALTY, ITERATIONS).minimize(new CalibrationFit(rows));
    return Calibration.of(base(numbers), aspect -> factor(numbers, ASPECTS.indexOf(aspect)));
  }

  /** The text of the model's file. */
  public static String model(List<PatchRow> rows) {
    Calibration fitted = of(rows);
    return String.format(
            Locale.ROOT,
            "# Written by 'bin/benchmark calibrate'. See docs/benchmark.md.\n%s\t%.2f\n",
            Calibration.BASE,
            fitted.base())
        + ASPECTS.stream()
            .map(aspect -> String.format(Locale.ROOT, "%s\t%.2f\n", aspect, fitted.factor(aspect)))
            .collect(Collectors.joining());
  }

  @Override
  public int getDimension() {
    return PICKED + 1;
  }

  @Override
  public double valueAt(double[] numbers) {
    return IntStream.range(0, rows.size())
        .mapToDouble(
            row -> Math.log1p(Math.exp((rows.get(row).isRight() ? -1 : 1) * logOdds(numbers, row))))
        .sum();
  }

  @Override
  public double[] gradientAt(double[] numbers) {
    double[] gradient = new double[numbers.length];
    for (int row = 0; row < rows.size(); row++) {
      double error = 1 / (1 + Math.exp(-logOdds(numbers, row))) - (rows.get(row).isRight() ? 1 : 0);
      gradient[BASE] += SPREAD * error;
      gradient[PICKED] += SPREAD * error * picked(row);
      for (int aspect = 0; aspect < SHARED; aspect++) {
        double slope = -error * factor(numbers, aspect) * costs.get(row)[aspect];
        gradient[aspect] += slope;
        gradient[SHARED] += SPREAD * slope;
      }
    }
    return gradient;
  }

  private double logOdds(double[] numbers, int row) {
    return base(numbers)
        + SPREAD * numbers[PICKED] * picked(row)
        - IntStream.range(0, SHARED)
            .mapToDouble(aspect -> factor(numbers, aspect) * costs.get(row)[aspect])
            .sum();
  }

  private int picked(int row) {
    return rows.get(row).sample() == PatchRow.Sample.REACHED ? 1 : 0;
  }

  private static double base(double[] numbers) {
    return Calibration.BY_JUDGEMENT.base() + SPREAD * numbers[BASE];
  }

  private static double factor(double[] numbers, int aspect) {
    return Math.exp(SPREAD * numbers[SHARED] + numbers[aspect]);
  }
}
