package dev.nopol.diagnosis;

import dev.nopol.base.Wording;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.result.FailingTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Red tests as a report shows them. */
public final class FailingTests {
  public static final int MOST_TESTS = 1000;

  /** Of each half of a message: what was expected, and what came. */
  private static final int MOST_LINES = 4;

  /** Where the assertion libraries turn from one half to the other. */
  private static final Pattern SECOND_HALF =
      Pattern.compile("(?m)\\bbut( was| found|:)|^\\s*(to be equal to|to contain|actual)\\b");

  private FailingTests() {}

  /** One entry for each name, though the build may run a test in several executions. */
  public static List<FailingTest> of(List<TestResult> red, ProjectFiles files) {
    Set<String> seen = new HashSet<>();
    return red.stream()
        .filter(test -> seen.add(test.id().fullName()))
        .limit(MOST_TESTS)
        .map(test -> of(new RedTest(test, files)))
        .toList();
  }

  private static FailingTest of(RedTest red) {
    Optional<SourceLine> place = red.place();
    return new FailingTest(
        red.result().id().fullName(),
        message(red),
        place.map(at -> red.files().nameOf(at.file())).orElse(null),
        place.map(SourceLine::line).orElse(null));
  }

  private static String message(RedTest red) {
    List<Failure> causes = red.causes();
    String what = causes.isEmpty() ? "" : describe(causes.get(0));
    if (what.isEmpty()) {
      return red.result().outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
    // The wrappers around a root cause seldom say why.
    return causes.size() == 1
        ? what
        : what + FailingTest.CAUSED_BY + describe(causes.get(causes.size() - 1));
  }

  private static String describe(Failure failure) {
    return Stream.of(failure.type(), excerpt(failure.message()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(": "));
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
    return Wording.shorten(kept.length() < text.length() ? kept + "..." : kept);
  }
}
