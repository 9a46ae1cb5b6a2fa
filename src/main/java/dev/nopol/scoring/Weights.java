package dev.nopol.scoring;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** The one table of weights. */
final class Weights {
  private static final Map<Feature, Double> BY_FEATURE = byFeature(table());

  private Weights() {}

  static double of(Feature feature) {
    return Objects.requireNonNull(BY_FEATURE.get(feature));
  }

  static Properties table() {
    try (InputStream file = Weights.class.getResourceAsStream("weights.properties")) {
      Properties table = new Properties();
      table.load(file);
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<Feature, Double> byFeature(Properties table) {
    Map<Feature, Double> weights = new EnumMap<>(Feature.class);
    for (Feature feature : Feature.values()) {
      String weight = table.getProperty(feature.name());
      weights.put(feature, Double.valueOf(Objects.requireNonNull(weight, feature + " has no row")));
    }
    return weights;
  }
}
