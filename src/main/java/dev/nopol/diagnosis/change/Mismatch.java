package dev.nopol.diagnosis.change;

import dev.nopol.base.SameEnds;
import dev.nopol.testing.Failure;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a failed assertion expected, and what it got. */
public record Mismatch(String expected, String actual) {
  private static final int CONTEXT = 15;
  private static final List<Pattern> FORMS =
      List.of(
              // JUnit 4 and 5
              "[eE]xpected: ?(?:[\\w.$@]+)?<(.*?)> but was: ?(?:[\\w.$@]+)?<(.*)>\\s*\\z",
              // TestNG
              "expected \\[(.*)] but found \\[(.*)]\\s*\\z",
              // AssertJ and Truth
              "expected *: (.*?)\\n *but was *: (.*?)\\s*\\z",
              "Expecting message to be:\\n *(\".*\")\\nbut was:\\n *(\".*?\")\\n",
              "Expect(?:ed|ing) value to be (true|false) but was (true|false)",
              "Expected size: (\\d+) but was: (\\d+)",
              "(?=.*?\\nto contain exactly[^\\n]*\\n *(\\[.*?])\\n(?:but|\\z))\\A\\s*Expecting actual:\\n *(\\[.*?])\\nto contain",
              // Mockito
              "Wanted:\\n(.*?);\\n-> at [^\\n]*\\nActual invocations? ha\\w+ different arguments[^\\n]*\\n(.*?);\\n-> at ",
              // Hamcrest
              "Expected: (?:is )?<?(.*?)>?\\n *but: was <?(.*?)>?\\s*\\z",
              // JUnit 4's expected exceptions
              "expected<([\\w.$]+)> but was<([\\w.$]+)>")
          .stream()
          .map(form -> Pattern.compile(form, Pattern.DOTALL))
          .toList();

  public static Optional<Mismatch> of(Failure failure) {
    for (Pattern form : FORMS) {
      Matcher found = form.matcher(failure.message());
      if (found.find()) {
        return Optional.of(
            failure.type().endsWith("ComparisonFailure") && found.group(1).contains("[")
                ? uncompacted(found.group(1), found.group(2))
                : unquoted(found.group(1), found.group(2)));
      }
    }
    return Optional.empty();
  }

  /** Without most of a long common beginning, so that a short quote reaches the difference. */
  public Mismatch fromTheDifference() {
    int cut = SameEnds.of(expected, actual).front() - CONTEXT;
    if (cut <= CONTEXT) {
      return this;
    }
    int from = Character.isLowSurrogate(expected.charAt(cut)) ? cut + 1 : cut;
    return new Mismatch("..." + expected.substring(from), "..." + actual.substring(from));
  }

  private static Mismatch unquoted(String expected, String actual) {
    boolean quoted = expected.matches("(?s)\".*\"|'.'") && actual.matches("(?s)\".*\"|'.'");
    return quoted ? new Mismatch(inner(expected), inner(actual)) : new Mismatch(expected, actual);
  }

  /** JUnit 4 writes {@code ...same[differs]same...}. */
  private static Mismatch uncompacted(String expected, String actual) {
    SameEnds ends = SameEnds.of(expected, actual);
    int start = ends.front();
    int tail = ends.back();
    if (start == 0
        || tail == 0
        || expected.charAt(start - 1) != '['
        || expected.charAt(expected.length() - tail) != ']') {
      return new Mismatch(expected, actual);
    }
    String before = expected.substring(0, start - 1);
    String after = expected.substring(expected.length() - tail + 1);
    String prefix = before.replaceFirst("^\\.{3}", "");
    String suffix = after.replaceFirst("\\.{3}\\z", "");
    return new Mismatch(
        prefix + ends.middleOf(expected) + suffix, prefix + ends.middleOf(actual) + suffix);
  }

  private static String inner(String quoted) {
    return quoted.substring(1, quoted.length() - 1);
  }
}
