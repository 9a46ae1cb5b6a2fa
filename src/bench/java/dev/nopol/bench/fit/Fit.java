package dev.nopol.bench.fit;

import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Odds;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/**
 * Logistic regression of being right on the findings. Most findings occur in few rows, so each
 * weight is drawn towards its prior, and stays there without data.
 *
 * <p>The corpus was chosen for faults within reach, and the rules were made with it in view, so its
 * patches are right more often, whatever is found about them. Its rows get a weight of their own
 * for that, which no rating uses.
 */
public final class Fit {
  /** A seeded fault is one of our own rules run backwards, so it flatters them. */
  private static final double SEEDED_ROW = 0.25;

  /** The variance of a weight around its prior. With today's few rows, more predicts worse. */
  private static final double PRIOR_VARIANCE = 0.1;

  /** The same for the base and for the corpus's weight, which many rows speak of. */
  private static final double WIDE_VARIANCE = 2;

  private static final String CHOSEN = "CHOSEN";
  private static final List<String> INTERCEPTS = List.of(Odds.BASE, CHOSEN);

  /** A doubt lowers the odds by this much at least, so that no report contradicts itself. */
  private static final double LEAST_DOUBT = -0.3;

  private static final double TOLERANCE = 1e-10;

  private final List<String> names =
      Stream.concat(INTERCEPTS.stream(), Finding.all().stream().map(Finding::name)).toList();
  private final List<LabelledPatch> rows;
  private final double[] prior;

  private Fit(List<LabelledPatch> rows, Odds prior) {
    this.rows = rows;
    this.prior =
        names.stream().mapToDouble(name -> name.equals(CHOSEN) ? 0 : prior.weight(name)).toArray();
  }

  public static Odds of(List<LabelledPatch> rows, Odds prior) {
    Fit fit = new Fit(rows, prior);
    double[] best =
        new NonLinearConjugateGradientOptimizer(
                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                new SimpleValueChecker(TOLERANCE, TOLERANCE))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(fit::loss),
                new ObjectiveFunctionGradient(fit::gradient),
                GoalType.MINIMIZE,
                new InitialGuess(fit.prior))
            .getPoint();
    Map<String, Double> weights =
        new HashMap<>(Map.of(Odds.BASE, best[fit.names.indexOf(Odds.BASE)]));
    for (Finding finding : Finding.all()) {
      double weight = best[fit.names.indexOf(finding.name())];
      weights.put(
          finding.name(),
          finding instanceof Doubt ? Math.min(LEAST_DOUBT, weight) : Math.max(0, weight));
    }
    return new Odds(weights);
  }

  /** Each row with the chance that a fit without its project gives it. */
  public static Map<LabelledPatch, Double> leavingOneProjectOut(
      List<LabelledPatch> rows, Odds prior) {
    Map<LabelledPatch, Double> predicted = new LinkedHashMap<>();
    rows.stream()
        .collect(Collectors.groupingBy(LabelledPatch::project))
        .forEach(
            (project, own) -> {
              Odds others =
                  of(rows.stream().filter(row -> !row.project().equals(project)).toList(), prior);
              own.forEach(row -> predicted.put(row, others.probability(row.findings())));
            });
    return predicted;
  }

  private double loss(double[] weights) {
    double misfit =
        rows.stream()
            .mapToDouble(
                row ->
                    share(row)
                        * Math.log1p(Math.exp((row.right() ? -1 : 1) * logOdds(row, weights))))
            .sum();
    return misfit
        + IntStream.range(0, prior.length)
            .mapToDouble(i -> Math.pow(weights[i] - prior[i], 2) / (2 * variance(i)))
            .sum();
  }

  private double[] gradient(double[] weights) {
    double[] slope =
        IntStream.range(0, prior.length)
            .mapToDouble(i -> (weights[i] - prior[i]) / variance(i))
            .toArray();
    for (LabelledPatch row : rows) {
      double error =
          share(row) * (1 / (1 + Math.exp(-logOdds(row, weights))) - (row.right() ? 1 : 0));
      columns(row).forEach(column -> slope[column] += error);
    }
    return slope;
  }

  private double logOdds(LabelledPatch row, double[] weights) {
    return columns(row).mapToDouble(column -> weights[column]).sum();
  }

  private IntStream columns(LabelledPatch row) {
    return IntStream.concat(
        (row.chosen() ? INTERCEPTS.stream() : Stream.of(Odds.BASE)).mapToInt(names::indexOf),
        row.findings().stream()
            .mapToInt(finding -> names.indexOf(finding.name()))
            .filter(this::isFitted)
            .sorted());
  }

  private double variance(int column) {
    return INTERCEPTS.contains(names.get(column)) ? WIDE_VARIANCE : PRIOR_VARIANCE;
  }

  /** A prior of zero marks an assurance that only says that some doubt is absent. */
  private boolean isFitted(int column) {
    return prior[column] != 0;
  }

  private static double share(LabelledPatch row) {
    return row.real() ? 1 : SEEDED_ROW;
  }
}
