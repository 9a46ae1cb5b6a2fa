package dev.nopol.evidence;

import dev.nopol.result.FailingTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestResult;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Red tests as a report shows them. */
public final class FailingTests {
  private static final int LONGEST_TEXT = 300;

  /** Of each half of a message: what was expected, and what came. */
  private static final int MOST_LINES = 4;

  /** Where the assertion libraries turn from one half to the other. */
  private static final Pattern SECOND_HALF =
      Pattern.compile("(?m)\\bbut( was| found|:)|^\\s*(to be equal to|to contain|actual)\\b");

  private FailingTests() {}

  /** One entry for each name, though the build may run a test in several executions. */
  public static List<FailingTest> of(List<TestResult> red) {
    Set<String> seen = new HashSet<>();
    return red.stream()
        .filter(test -> seen.add(test.id().fullName()))
        .map(FailingTests::of)
        .toList();
  }

  public static FailingTest of(TestResult red) {
    Failure failure = red.failure();
    String what =
        failure == null
            ? ""
            : Stream.of(failure.type(), excerpt(failure.message()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    return new FailingTest(
        red.id().fullName(),
        what.isEmpty() ? red.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ') : what);
  }

  /** Shortens each half by itself, so that a long expectation cannot crowd out the actual value. */
  static String excerpt(String message) {
    String text =
        message.lines().filter(line -> !line.isBlank()).collect(Collectors.joining("\n")).strip();
    Matcher second = SECOND_HALF.matcher(text);
    if (!second.find()) {
      return beginning(text);
    }
    String first = text.substring(0, second.start());
    String gap = first.substring(first.stripTrailing().length());
    return beginning(first.stripTrailing()) + gap + beginning(text.substring(second.start()));
  }

  private static String beginning(String text) {
    String kept = text.lines().limit(MOST_LINES).collect(Collectors.joining("\n"));
    return shorten(kept.length() < text.length() ? kept + "..." : kept);
  }

  static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }
}
