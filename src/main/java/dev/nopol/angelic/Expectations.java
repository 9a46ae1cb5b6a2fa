package dev.nopol.angelic;

import dev.nopol.base.Budget;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.TestExpectations;
import dev.nopol.expression.Type;
import dev.nopol.rules.Hazard;
import dev.nopol.source.Expectation;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads what failing tests expected from their messages and their bytecode. */
public final class Expectations {

  /** The wordings of JUnit 3 to 6, TestNG, AssertJ and Hamcrest. */
  private static final Pattern VALUE =
      Pattern.compile(
          "expected: ?<(.{0,60}?)> but was|expected \\[(.{0,60}?)] but found"
              + "|expected: \"?(.{0,60}?)[\"L]?\\s+but was|Expected: (?:is )?[<\"](.{0,60}?)L?[>\"]");

  /** The same wordings, for two numbers. */
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(?i)expected:?\\s*(?:is )?[<\\[]?(-?[\\d.]+(?:E-?\\d+)?)L?[>\\]]?\\s+but:? (?:was|found):?\\s*[<\\[]?(-?[\\d.]+(?:E-?\\d+)?)");

  private static final Pattern NO_EXCEPTION =
      Pattern.compile(
          "(?i)expected exception|to be thrown|should have thrown|to raise a throwable|exception.* expected|expect\\w* .*exception");

  /** How the JVM names what was null: a variable, a field, or a method's result. */
  private static final Pattern NULL =
      Pattern.compile(
          "because (?:the return value of )?\"(?:[^\"(]*\\.)?(\\w+)(\\([^\"]*\\))?\" is null");

  private static final Set<String> TOO_GENERAL =
      Set.of(
          "java.lang.Throwable",
          "java.lang.Exception",
          "java.lang.Error",
          "java.lang.AssertionError");

  private Expectations() {}

  public static Optional<Expectation.Mismatch> mismatchOf(TestResult red) {
    Matcher numbers = NUMBERS.matcher(messageOf(red));
    try {
      return numbers.find()
          ? Optional.of(
              new Expectation.Mismatch(
                  Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2))))
          : Optional.empty();
    } catch (NumberFormatException versionOrAddress) {
      return Optional.empty();
    }
  }

  /** Whether the test fails because the code did not throw. */
  public static boolean missesAnException(TestResult red) {
    return !Goal.crashes(red) && NO_EXCEPTION.matcher(messageOf(red)).find();
  }

  private static String messageOf(TestResult red) {
    Failure failure = red.failure();
    return failure == null ? "" : failure.message();
  }

  public static Expectation of(List<TestResult> failing, Function<String, ClassIndex> testClasses) {
    Set<Type> exceptions = new LinkedHashSet<>();
    Set<String> values = new LinkedHashSet<>();
    Set<String> messages = new LinkedHashSet<>();
    Set<String> nulls = new HashSet<>();
    List<Expectation.Crash> crashes = new ArrayList<>();
    for (TestResult red :
        failing.subList(0, Math.min(Budget.TESTS_READ_FOR_EXPECTATIONS, failing.size()))) {
      TestId test = red.id();
      TestExpectations code =
          TestExpectations.of(
              testClasses.apply(test.module()),
              new Type(test.className()),
              test.methodName(),
              Goal.framesInTest(red));
      code.exceptions().stream()
          .filter(type -> !TOO_GENERAL.contains(type.name()))
          .forEach(exceptions::add);
      if (code.readsMessage()) {
        messages.addAll(code.texts());
      }
      red.causes()
          .filter(failure -> failure.type().equals("java.lang.NullPointerException"))
          .map(failure -> NULL.matcher(failure.message()))
          .forEach(
              name ->
                  nulls.add(
                      name.find()
                          ? name.group(1) + (name.group(2) == null ? "" : "()")
                          : Expectation.UNNAMED));
      red.causes().flatMap(failure -> crashOf(failure).stream()).forEach(crashes::add);
      Matcher value = VALUE.matcher(messageOf(red));
      if (value.find()) {
        IntStream.rangeClosed(1, value.groupCount())
            .mapToObj(value::group)
            .filter(Objects::nonNull)
            // JUnit 4 brackets the part of a string that differs.
            .forEach(text -> values.add(text.replaceFirst("\\[(.*)]", "$1")));
      }
    }
    return new Expectation(
        exceptions.stream().limit(Budget.EXPECTATIONS_OF_A_KIND).toList(),
        values.stream().limit(Budget.EXPECTATIONS_OF_A_KIND).toList(),
        messages.stream()
            .filter(text -> text.contains(" "))
            .limit(Budget.EXPECTATIONS_OF_A_KIND)
            .toList(),
        nulls,
        crashes,
        failing.stream()
            .limit(1)
            .flatMap(red -> mismatchOf(red).stream())
            .findFirst()
            .orElse(null));
  }

  private static Optional<Expectation.Crash> crashOf(Failure failure) {
    return Hazard.Kind.of(failure.type())
        .flatMap(kind -> failure.origin().map(frame -> new Expectation.Crash(kind, frame)));
  }
}
