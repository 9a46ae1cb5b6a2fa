package dev.nopol.cli;

import dev.nopol.backtest.Plan;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.repair.Request;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say which part of a history to backtest. */
final class BacktestOptions {
  private static final int DEFAULT_COUNT = 10;

  @Option(
      names = "--count",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "Stop at this many red builds of each kind, newest first (default: 10).")
  @Nullable Integer count;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      converter = ToKind.class,
      description =
          "fix, meant or regression, which are the default; or outdated, uncompiled, mended or slip. Repeatable.")
  List<RedKind> kinds = new ArrayList<>();

  @Option(
      names = "--range",
      paramLabel = "RANGE",
      description = "The commits to pick from, as REV or OLD..NEW (default: HEAD).")
  String range = "HEAD";

  @Option(
      names = "--after",
      paramLabel = "DATE",
      converter = ToDate.class,
      description = "Only commits from this day on, such as 2022-01-01.")
  LocalDate after = LocalDate.MIN;

  @Option(
      names = "--case",
      paramLabel = "ID",
      description = "Run only this case, also if it is finished. Repeatable.")
  List<String> cases = new ArrayList<>();

  @Option(names = "--retry", description = "Try again the commits that could not be built.")
  boolean retry;

  /** {@code cheap} says that nothing will be built, so that no count need be assumed. */
  Plan plan(Request request, boolean cheap) {
    return new Plan(
        request,
        range,
        after,
        Set.copyOf(kinds.isEmpty() ? RedKind.USUAL : kinds),
        Objects.requireNonNullElse(count, cheap ? Integer.MAX_VALUE : DEFAULT_COUNT),
        List.copyOf(cases),
        retry);
  }

  /** A kind's name in lower case. */
  static final class ToKind implements ITypeConverter<RedKind> {
    @Override
    public RedKind convert(String text) {
      return Stream.of(RedKind.values())
          .filter(kind -> kind.label().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "expected fix, meant or regression, or outdated, uncompiled, mended or slip, but got '"
                          + text
                          + "'"));
    }
  }

  /** A day as year, month and day. */
  static final class ToDate implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(text);
      } catch (DateTimeParseException e) {
        throw new TypeConversionException(
            "expected a day such as 2022-01-01, but got '" + text + "'");
      }
    }
  }
}
