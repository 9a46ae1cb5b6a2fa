package dev.nopol.scoring;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The model behind {@code probability}: each finding adds its weight to the log-odds that a patch
 * is right. The weights are in {@code odds.tsv}, which the benchmark's {@code fit} writes.
 */
public record Odds(Map<String, Double> weights) {
  /** The name of the log-odds of a patch about which nothing is found. */
  public static final String BASE = "BASE";

  public static final Odds FITTED = read("fitted");

  /** One column of the table. */
  public static Odds read(String column) {
    try (InputStream table = Objects.requireNonNull(Odds.class.getResourceAsStream("odds.tsv"))) {
      List<List<String>> rows =
          new String(table.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> List.of(line.split("\t", -1)))
              .toList();
      int index = rows.get(0).indexOf(column);
      return new Odds(
          rows.stream()
              .skip(1)
              .collect(
                  Collectors.toUnmodifiableMap(
                      row -> row.get(0), row -> Double.valueOf(row.get(index)))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double probability(Set<Finding> findings) {
    double logOdds =
        Stream.concat(Stream.of(BASE), findings.stream().map(Finding::name))
            .sorted()
            .mapToDouble(this::weight)
            .sum();
    return 1 / (1 + Math.exp(-logOdds));
  }

  /**
   * The most that a patch with these doubts can reach, if the others of its findings are all good.
   */
  public double ceiling(Set<Doubt> certain, Set<Assurance> possible) {
    return probability(
        Stream.<Finding>concat(
                certain.stream(), possible.stream().filter(good -> weight(good.name()) > 0))
            .collect(Collectors.toSet()));
  }

  public double weight(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }
}
