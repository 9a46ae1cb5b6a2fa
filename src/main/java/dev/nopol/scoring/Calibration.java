package dev.nopol.scoring;

import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the features of a patch that passes the tests into the log-odds that it is right.
 *
 * @param base the log-odds of a patch that costs nothing
 * @param factors how much a unit of each aspect's cost takes from them
 */
public record Calibration(double base, Map<Aspect, Double> factors) {
  /** Holds {@link #BASE} and the aspects, by their names. */
  public static final String FILE = "calibration.tsv";

  public static final String BASE = "BASE";

  /** Takes the weights as they are. */
  public static final Calibration BY_JUDGEMENT = of(2.4, aspect -> 1);

  static final Calibration FITTED = read();

  public static Calibration of(double base, ToDoubleFunction<Aspect> factor) {
    return new Calibration(
        base,
        Stream.of(Aspect.values())
            .collect(Collectors.toMap(aspect -> aspect, factor::applyAsDouble)));
  }

  public double factor(Aspect aspect) {
    return Objects.requireNonNull(factors.get(aspect));
  }

  public double probability(Features features) {
    return 1 / (1 + Math.exp(-logOdds(features)));
  }

  public double logOdds(Features features) {
    return base
        - features.amounts().entrySet().stream()
            .mapToDouble(
                each ->
                    factor(Aspect.of(each.getKey())) * Weights.of(each.getKey()) * each.getValue())
            .sum();
  }

  private static Calibration read() {
    Map<String, Double> numbers = ModelFile.read(FILE);
    return of(
        Objects.requireNonNull(numbers.get(BASE)),
        aspect -> Objects.requireNonNull(numbers.get(aspect.name())));
  }
}
