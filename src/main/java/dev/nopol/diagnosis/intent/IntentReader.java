package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Reversals;
import dev.nopol.diagnosis.intent.TestAuthorship.Share;
import dev.nopol.patch.Token;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Gathers a culprit's clues: here those in the tests, and through {@link TextClues} the rest.
 *
 * @param newTests the passing tests that the change wrote or edited
 */
public record IntentReader(
    RecentChange change,
    ProjectFiles files,
    ExecutedLines lines,
    Reversals reversals,
    List<TestResult> newTests) {
  private static final Pattern ACCIDENT =
      Pattern.compile(
          "NullPointerException|\\w*IndexOutOfBoundsException|ClassCastException|ArithmeticException|NegativeArraySizeException|NoSuchElementException|ConcurrentModificationException|StackOverflowError|OutOfMemoryError");
  private static final Pattern CHECK =
      Pattern.compile(
          "throw|orElseThrow|require[A-Z]\\w*|check[A-Z]\\w*|Validate|Preconditions|Assert|\\w+Exact");

  private static final Pattern MOCKING = Pattern.compile("Mock|mock|Mockito|EasyMock|MockBean");

  public Intent read(Culprit culprit) {
    RecentChange.Commit commit = change.commitOf(culprit.first());
    TextClues text = new TextClues(culprit, commit, change);
    Map<Clue, String> clues = text.all();
    TestAuthorship authorship = new TestAuthorship(change, files);
    for (TestResult test : culprit.tests()) {
      Share share =
          culprit.first().file().role().isTestSide() ? Share.THE_EXPECTATION : authorship.of(test);
      if (share != Share.NOTHING) {
        clues.putIfAbsent(
            share == Share.THE_EXPECTATION ? Clue.TEST_WRITTEN : Clue.TEST_EDITED, name(test));
      }
    }
    readTheFailures(culprit, clues);
    if (newTests.isEmpty()
        && clues.containsKey(Clue.ANNOUNCED)
        && !clues.containsKey(Clue.TEST_WRITTEN)) {
      clues.put(Clue.ONLY_EFFECT, "");
    } else if (culprit.shown() == Culprit.Shown.BY_OVERLAY
        && !clues.containsKey(Clue.TEST_WRITTEN)) {
      askNewTests(culprit, text.isWhole(), clues);
    }
    return new Intent(culprit, commit, clues);
  }

  private void readTheFailures(Culprit culprit, Map<Clue, String> clues) {
    List<RedTest> red = culprit.tests().stream().map(test -> new RedTest(test, files)).toList();
    if (red.stream().allMatch(this::crashes)) {
      List<Token> calls = Novelty.calls(culprit.parts());
      if (!calls.isEmpty() && red.stream().allMatch(this::meetsNullAmongMocks)) {
        clues.put(Clue.UNSTUBBED_CALL, Quote.of(calls.get(0).text()));
      } else {
        clues.put(
            culprit.parts().stream().allMatch(part -> part.gained().isEmpty())
                ? Clue.CRASH_AFTER_A_REMOVAL
                : Clue.CRASH,
            thrown(red.get(0)));
      }
      return;
    }
    red.stream()
        .filter(test -> crashes(test) && !meetsNullAmongMocks(test))
        .findFirst()
        .ifPresent(test -> clues.put(Clue.SOME_CRASH, name(test.result())));
    Optional<RedTest> refused =
        red.stream().filter(test -> meetsNewCheck(test, culprit)).findFirst();
    refused.ifPresent(test -> clues.put(Clue.THROWN_ON_PURPOSE, thrown(test)));
    red.stream()
        .filter(
            test ->
                refused.isEmpty()
                    && !clues.containsKey(Clue.TEST_WRITTEN)
                    && test.causes().stream().anyMatch(RedTest::isAssertion))
        .findFirst()
        .ifPresent(test -> clues.put(Clue.OLD_ASSERTION, name(test.result())));
  }

  /** Runs the passing tests that the change wrote, with the culprit taken back. */
  private void askNewTests(Culprit culprit, boolean isWhole, Map<Clue, String> clues) {
    List<TestResult> witnesses =
        newTests.stream()
            .sorted(Comparator.comparing(test -> !lines.nears(test, culprit.first())))
            .limit(DiagnosisLimits.WITNESSES)
            .toList();
    Map<TestId, TestResult> results = reversals.run(culprit.parts(), witnesses);
    List<TestResult> green = Reversals.green(results, witnesses);
    if (green.size() < witnesses.size()) {
      witnesses.stream()
          .filter(test -> !results.isEmpty() && !green.contains(test))
          .findFirst()
          .ifPresent(test -> clues.put(Clue.NEEDED_BY_A_NEW_TEST, name(test)));
    } else if (!isWhole) {
      witnesses.stream()
          .filter(test -> lines.nears(test, culprit.hunk()))
          .findFirst()
          .ifPresent(test -> clues.put(Clue.SPARED_BY_THE_NEW_TESTS, name(test)));
    }
  }

  /** A mock answers null to a call that the test's author could not foresee. */
  private boolean meetsNullAmongMocks(RedTest test) {
    return test.rootCause().map(RedTest::simpleName).equals(Optional.of("NullPointerException"))
        && test.file().stream()
            .flatMap(file -> files.text(file).tokens().stream())
            .anyMatch(token -> MOCKING.matcher(token.text()).matches());
  }

  private static String name(TestResult test) {
    return Quote.of(RedTest.shortName(test));
  }

  private static String thrown(RedTest test) {
    return test.rootCause()
        .map(RedTest::simpleName)
        .filter(name -> !name.isEmpty())
        .map(Quote::of)
        .orElse("");
  }

  /**
   * A null that the code hands to the test, or a check that it makes, is no accident of its own.
   */
  private boolean crashes(RedTest test) {
    if (test.result().outcome() == Outcome.TIMED_OUT) {
      return true;
    }
    if (test.breaksAnInvariant()) {
      return true;
    }
    Optional<Failure> cause =
        test.rootCause().filter(failure -> ACCIDENT.matcher(RedTest.simpleName(failure)).matches());
    // A library's recursion fills all frames that are kept, so none says who called it.
    return cause.filter(IntentReader::isOverflow).isPresent()
        || cause
            .flatMap(failure -> test.stack(failure).stream().findFirst())
            .filter(at -> !files.isTestSource(at.file()) && !isCheck(at))
            .isPresent();
  }

  private static boolean isOverflow(Failure failure) {
    return failure.type().equals(StackOverflowError.class.getName());
  }

  private boolean meetsNewCheck(RedTest test, Culprit culprit) {
    return test.causes().stream()
        .flatMap(failure -> test.stack(failure).stream().limit(2))
        .filter(this::isCheck)
        .anyMatch(
            at ->
                culprit.parts().stream()
                    .anyMatch(
                        part ->
                            files.resolve(part.file().path()).equals(at.file())
                                && part.gained().stream()
                                    .anyMatch(
                                        token ->
                                            CHECK.matcher(token.text()).matches()
                                                && part.file()
                                                    .now()
                                                    .statementAt(at.line())
                                                    .contains(token))));
  }

  private boolean isCheck(SourceLine at) {
    return files.text(at.file()).statementAt(at.line()).stream()
        .anyMatch(token -> CHECK.matcher(token.text()).matches());
  }
}
