package dev.nopol.testing;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IllformedLocaleException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of some factors; the others are left as the machine has them. */
public record Variation(Map<Factor, String> values) {
  public static final Variation NONE = new Variation(Map.of());

  private static final String NOTHING = "plain";

  public Variation {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /**
   * Reads what {@link #toString} wrote.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Variation parse(String text) {
    Map<Factor, String> values = new EnumMap<>(Factor.class);
    for (String part : text.equals(NOTHING) ? new String[0] : text.split(",", -1)) {
      String[] pair = part.split("=", 2);
      Factor factor =
          Arrays.stream(Factor.values())
              .filter(
                  known ->
                      pair.length == 2 && known.key().equals(pair[0]) && isValid(known, pair[1]))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "'"
                              + part
                              + "' is none of random=7, clock=2030-01-31T23:59:59.999, hash=7, zone=Asia/Tokyo, locale=tr-TR and plain"));
      values.put(factor, pair[1]);
    }
    return new Variation(values);
  }

  /** This variation with another value for a factor; null leaves the factor alone. */
  public Variation with(Factor factor, @Nullable String value) {
    Map<Factor, String> changed = new HashMap<>(values);
    changed.compute(factor, (key, old) -> value);
    return new Variation(changed);
  }

  public Variation only(Collection<Factor> factors) {
    Map<Factor, String> kept = new HashMap<>(values);
    kept.keySet().retainAll(factors);
    return new Variation(kept);
  }

  public Map<String, String> byKey() {
    Map<String, String> named = new LinkedHashMap<>();
    values.forEach((factor, value) -> named.put(factor.key(), value));
    return named;
  }

  @Override
  public String toString() {
    return values.isEmpty()
        ? NOTHING
        : byKey().entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(","));
  }

  private static boolean isValid(Factor factor, String value) {
    try {
      Object parsed =
          switch (factor) {
            case RANDOM, HASH -> Long.valueOf(value);
            case CLOCK -> LocalDateTime.parse(value).toInstant(ZoneOffset.UTC).toEpochMilli();
            case ZONE -> ZoneId.of(value);
            case LOCALE -> new Locale.Builder().setLanguageTag(value).build();
          };
      return !parsed.toString().isEmpty();
    } catch (NumberFormatException
        | ArithmeticException
        | DateTimeException
        | IllformedLocaleException e) {
      return false;
    }
  }
}
