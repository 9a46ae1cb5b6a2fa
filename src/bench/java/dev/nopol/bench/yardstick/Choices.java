package dev.nopol.bench.yardstick;

import java.util.Arrays;
import java.util.List;
import opennlp.tools.ml.maxent.quasinewton.Function;
import opennlp.tools.ml.maxent.quasinewton.QNMinimizer;

/**
 * Choices of one among several, each with features, as a conditional logit model sees them. Every
 * choice also has "none of these", whose score is 0. Its value is the negative log-likelihood.
 */
final class Choices implements Function {
  private static final int ITERATIONS = 200;

  /**
   * One alternative.
   *
   * @param offset its score before any weight
   * @param stands for how many like it
   */
  @SuppressWarnings("ArrayRecordComponent") // There are millions, and none is compared.
  record Option(int[] features, double offset, double stands, boolean isChosen) {
    double score(double[] weights) {
      double score = offset;
      for (int feature : features) {
        score += weights[feature];
      }
      return score;
    }
  }

  private final List<List<Option>> choices;
  private final int dimension;
  private final double[] gradient;
  private double[] evaluated = new double[0];
  private double value;

  Choices(List<List<Option>> choices, int dimension) {
    this.choices = choices;
    this.dimension = dimension;
    this.gradient = new double[dimension];
  }

  /** The likeliest weights under this penalty on their squares. */
  double[] fit(double penalty) {
    return new QNMinimizer(0, penalty, ITERATIONS).minimize(this);
  }

  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public double valueAt(double[] weights) {
    evaluate(weights);
    return value;
  }

  @Override
  public double[] gradientAt(double[] weights) {
    evaluate(weights);
    return gradient.clone();
  }

  private void evaluate(double[] weights) {
    if (Arrays.equals(weights, evaluated)) {
      return;
    }
    evaluated = weights.clone();
    value = 0;
    Arrays.fill(gradient, 0);
    for (List<Option> options : choices) {
      double[] odds = new double[options.size()];
      double all = 1;
      double chosen = 0;
      for (int i = 0; i < odds.length; i++) {
        odds[i] = options.get(i).stands() * Math.exp(options.get(i).score(weights));
        all += odds[i];
        chosen += options.get(i).isChosen() ? odds[i] : 0;
      }
      value += Math.log(all) - (chosen > 0 ? Math.log(chosen) : 0);
      for (int i = 0; i < odds.length; i++) {
        double slope = odds[i] / all - (options.get(i).isChosen() ? odds[i] / chosen : 0);
        for (int feature : options.get(i).features()) {
          gradient[feature] += slope;
        }
      }
    }
  }
}
