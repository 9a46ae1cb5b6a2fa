package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.TestExpectations;
import dev.nopol.expression.Type;
import dev.nopol.source.Expectation;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads what failing tests expected from their messages and their bytecode. */
final class Expectations {
  private static final int MOST_TESTS = 6;
  private static final int MOST_OF_A_KIND = 2;

  /** The wordings of JUnit 3 to 6, TestNG, AssertJ and Hamcrest. */
  private static final Pattern VALUE =
      Pattern.compile(
          "expected: ?<(.{0,60}?)> but was|expected \\[(.{0,60}?)] but found"
              + "|expected: \"?(.{0,60}?)[\"L]?\\s+but was|Expected: (?:is )?[<\"](.{0,60}?)L?[>\"]");

  private static final Set<String> TOO_GENERAL =
      Set.of(
          "java.lang.Throwable",
          "java.lang.Exception",
          "java.lang.Error",
          "java.lang.AssertionError");

  private Expectations() {}

  static Expectation of(List<TestResult> failing, Function<String, ClassIndex> testClasses) {
    Set<Type> exceptions = new LinkedHashSet<>();
    Set<String> values = new LinkedHashSet<>();
    Set<String> messages = new LinkedHashSet<>();
    for (TestResult red : failing.subList(0, Math.min(MOST_TESTS, failing.size()))) {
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
      Failure failure = red.failure();
      Matcher value = VALUE.matcher(failure == null ? "" : failure.message());
      if (value.find()) {
        IntStream.rangeClosed(1, value.groupCount())
            .mapToObj(value::group)
            .filter(Objects::nonNull)
            // JUnit 4 brackets the part of a string that differs.
            .forEach(text -> values.add(text.replaceFirst("\\[(.*)]", "$1")));
      }
    }
    return new Expectation(
        exceptions.stream().limit(MOST_OF_A_KIND).toList(),
        values.stream().limit(MOST_OF_A_KIND).toList(),
        messages.stream().filter(text -> text.contains(" ")).limit(MOST_OF_A_KIND).toList());
  }
}
