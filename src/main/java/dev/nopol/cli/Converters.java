package dev.nopol.cli;

import dev.nopol.base.Durations;
import dev.nopol.base.Shard;
import dev.nopol.repair.Request;
import dev.nopol.result.Confidence;
import java.time.Duration;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parsers for option values, whose errors show a valid value. */
final class Converters {
  private Converters() {}

  /** A positive time such as 90s, 10m or 1h30m. */
  static final class ToDuration implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return Durations.parse(text)
          .orElseThrow(() -> expected("a time such as 90s, 10m or 1h30m", text));
    }
  }

  /** A whole number from 1 up. */
  static final class ToCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9]\\d{0,8}")) {
        throw expected("a whole number, 1 or more", text);
      }
      return Integer.valueOf(text);
    }
  }

  /** Part I of N, written I/N. */
  static final class ToShard implements ITypeConverter<Shard> {
    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,5})/(\\d{1,6})");

    @Override
    public Shard convert(String text) {
      Matcher parts = FORM.matcher(text);
      if (parts.matches()) {
        int index = Integer.parseInt(parts.group(1));
        int count = Integer.parseInt(parts.group(2));
        if (index <= count) {
          return new Shard(index, count);
        }
      }
      throw expected("I/N with 1 <= I <= N, such as 2/4", text);
    }
  }

  /** A synthesizer's name in lower case. */
  static final class ToSynthesizer implements ITypeConverter<Request.Synthesizer> {
    @Override
    public Request.Synthesizer convert(String text) {
      return named(Request.Synthesizer.values(), text, "auto, smt or search");
    }
  }

  /** A confidence's name in lower case. */
  static final class ToConfidence implements ITypeConverter<Confidence> {
    @Override
    public Confidence convert(String text) {
      return named(Confidence.values(), text, "low, medium or high");
    }
  }

  private static <E extends Enum<E>> E named(E[] choices, String text, String form) {
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> expected(form, text));
  }

  private static TypeConversionException expected(String form, String text) {
    return new TypeConversionException("expected " + form + ", but got '" + text + "'");
  }
}
