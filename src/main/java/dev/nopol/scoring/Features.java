package dev.nopol.scoring;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some features with their amounts. They are joined by the thousand, so joining copies nothing. */
public final class Features implements Comparable<Features> {
  public static final Features NONE = new Features(null, 0, null, null);

  /** Costs are rounded, so that the order of adding never decides between equals. */
  private static final double PRECISION = 1e6;

  private static final double SHOWN_PRECISION = 1e3;

  private final @Nullable Feature feature;

  /** The feature's amount, or without one the factor of {@code second}. */
  private final double amount;

  private final @Nullable Features first;
  private final @Nullable Features second;
  private final double cost;

  private Features(
      @Nullable Feature feature,
      double amount,
      @Nullable Features first,
      @Nullable Features second) {
    this.feature = feature;
    this.amount = amount;
    this.first = first;
    this.second = second;
    double own = feature != null ? Weights.of(feature) : second != null ? second.cost : 0;
    this.cost =
        Math.rint(((first == null ? 0 : first.cost) + amount * own) * PRECISION) / PRECISION;
  }

  public static Features of(Feature feature) {
    return NONE.and(feature);
  }

  public static Features cheaper(Features one, Features other) {
    return other.cost < one.cost ? other : one;
  }

  public Features and(Feature more) {
    return and(more, 1);
  }

  public Features and(Feature more, double times) {
    return times == 0 ? this : new Features(more, times, this, null);
  }

  public Features andIf(boolean holds, Feature more) {
    return holds ? and(more) : this;
  }

  public Features and(Features more) {
    return new Features(null, 1, this, more);
  }

  public Features and(Features more, Feature.Share share) {
    return new Features(null, share.factor, this, more);
  }

  /** The sum of each feature's weight times its amount. */
  public double cost() {
    return cost;
  }

  public boolean has(Feature wanted) {
    return feature == wanted
        || (first != null && first.has(wanted))
        || (second != null && second.has(wanted));
  }

  public Map<Feature, Double> amounts() {
    Map<Feature, Double> amounts = new EnumMap<>(Feature.class);
    addTo(amounts, 1);
    return amounts;
  }

  /** The amounts by their names in {@code result.json}. */
  public Map<String, Double> named() {
    Map<String, Double> named = new LinkedHashMap<>();
    amounts()
        .forEach(
            (feature, amount) ->
                named.put(feature.label(), Math.rint(amount * SHOWN_PRECISION) / SHOWN_PRECISION));
    return named;
  }

  /** Only those that are wanted. */
  public Features filter(Predicate<Feature> wanted) {
    Features kept = NONE;
    for (Map.Entry<Feature, Double> each : amounts().entrySet()) {
      kept = wanted.test(each.getKey()) ? kept.and(each.getKey(), each.getValue()) : kept;
    }
    return kept;
  }

  private void addTo(Map<Feature, Double> amounts, double factor) {
    if (first != null) {
      first.addTo(amounts, factor);
    }
    if (feature != null) {
      amounts.merge(feature, factor * amount, Double::sum);
    } else if (second != null) {
      second.addTo(amounts, factor * amount);
    }
  }

  @Override
  public int compareTo(Features other) {
    return Double.compare(cost + 0.0, other.cost + 0.0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Features that
        && compareTo(that) == 0
        && amounts().equals(that.amounts());
  }

  @Override
  public int hashCode() {
    return Double.hashCode(cost + 0.0);
  }

  @Override
  public String toString() {
    return amounts().toString();
  }
}
