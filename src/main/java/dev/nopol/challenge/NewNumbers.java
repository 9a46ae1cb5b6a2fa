package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.worker.challenge.Argument;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Other values for a primitive. */
final class NewNumbers {
  private static final String KINDS_OF_CHARACTER = "aZ0 -_./,:\"\\\n\t\u0000\u00e9\u0663";

  private NewNumbers() {}

  /** {@code landmarks} are the numbers of the patched method and of the rest of the call. */
  static Stream<NewValue> around(Argument old, List<Number> landmarks) {
    return switch (old.type) {
      case "boolean" ->
          NewValue.all(
              Distance.NEIGHBOUR,
              Stream.of(Argument.primitive(old.type, !Boolean.parseBoolean(old.text))));
      case "char" -> characters(old.text.charAt(0), landmarks);
      case "float", "double" -> reals(old.type, Double.parseDouble(old.text), landmarks);
      default -> integers(old.type, Long.parseLong(old.text), landmarks);
    };
  }

  private static Stream<NewValue> characters(char old, List<Number> landmarks) {
    IntStream near = IntStream.of(old + 1, old - 1, old + 2, 'a', 'Z', '0', '-');
    IntStream far =
        IntStream.concat(
            KINDS_OF_CHARACTER.chars(), beside(landmarks).mapToInt(value -> (int) (char) value));
    return Stream.concat(
        NewValue.all(Distance.NEIGHBOUR, near.mapToObj(c -> Argument.primitive("char", (char) c))),
        NewValue.all(Distance.BOUNDARY, far.mapToObj(c -> Argument.primitive("char", (char) c))));
  }

  private static Stream<NewValue> integers(String type, long old, List<Number> landmarks) {
    long most =
        switch (type) {
          case "byte" -> Byte.MAX_VALUE;
          case "short" -> Short.MAX_VALUE;
          case "int" -> Integer.MAX_VALUE;
          default -> Long.MAX_VALUE;
        };
    LongStream near =
        LongStream.of(old + 1, old - 1, old + 2, old - 2, old + 7, old * 2, old / 2, old * 10);
    LongStream far = LongStream.concat(LongStream.of(0, 1, -1, -old), beside(landmarks));
    return Stream.of(
            near.mapToObj(
                n -> Map.entry(n, isMild(old, n) ? Distance.NEIGHBOUR : Distance.BOUNDARY)),
            far.mapToObj(n -> Map.entry(n, Distance.BOUNDARY)),
            LongStream.of(most, -most - 1).mapToObj(n -> Map.entry(n, Distance.EXTREME)))
        .flatMap(Function.identity())
        .filter(entry -> entry.getKey() <= most && entry.getKey() >= -most - 1)
        .map(entry -> new NewValue(Argument.primitive(type, entry.getKey()), entry.getValue()));
  }

  /** A step to zero or across it changes the kind of input. */
  private static boolean isMild(long old, long next) {
    return next != 0 && (next > 0) == (old >= 0);
  }

  private static Stream<NewValue> reals(String type, double old, List<Number> landmarks) {
    DoubleStream near =
        DoubleStream.of(old + (old < 0 ? -1 : 1), old * 2, old / 2, old * 1.25, old * 10);
    DoubleStream far =
        DoubleStream.concat(
            DoubleStream.of(0, 1, -1, 0.5, -old, old - 1),
            landmarks.stream().mapToDouble(Number::doubleValue));
    DoubleStream ends =
        DoubleStream.of(
            Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e30, 1e-30);
    DoubleFunction<Argument> typed =
        value -> Argument.primitive(type, type.equals("float") ? (Object) (float) value : value);
    return Stream.of(
            NewValue.all(Distance.NEIGHBOUR, near.mapToObj(typed)),
            NewValue.all(Distance.BOUNDARY, far.mapToObj(typed)),
            NewValue.all(Distance.EXTREME, ends.mapToObj(typed)))
        .flatMap(Function.identity());
  }

  static LongStream beside(List<Number> landmarks) {
    return landmarks.stream()
        .mapToLong(Number::longValue)
        .flatMap(value -> LongStream.of(value, value + 1, value - 1));
  }
}
