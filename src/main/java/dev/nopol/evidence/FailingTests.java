package dev.nopol.evidence;

import dev.nopol.result.FailingTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestResult;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Red tests as a report shows them. */
public final class FailingTests {
  private static final int LONGEST_TEXT = 300;

  private FailingTests() {}

  public static FailingTest of(TestResult red) {
    Failure failure = red.failure();
    String what =
        failure == null
            ? ""
            : Stream.of(failure.type(), failure.message().strip().lines().findFirst().orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    return new FailingTest(
        red.id().fullName(),
        shorten(
            what.isEmpty()
                ? red.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                : what));
  }

  static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }
}
