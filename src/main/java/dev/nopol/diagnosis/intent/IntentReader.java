package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Reversals;
import dev.nopol.diagnosis.intent.TestAuthorship.Share;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Gathers a culprit's clues: here those in the tests, and through {@link TextClues} the rest. */
public record IntentReader(
    RecentChange change,
    ProjectFiles files,
    ExecutedLines lines,
    Reversals reversals,
    List<TestResult> passing) {
  private static final Pattern ACCIDENT =
      Pattern.compile(
          "NullPointerException|\\w*IndexOutOfBoundsException|ClassCastException|ArithmeticException|NegativeArraySizeException|NoSuchElementException|ConcurrentModificationException|StackOverflowError|OutOfMemoryError");
  private static final Pattern CHECK =
      Pattern.compile(
          "throw|orElseThrow|require[A-Z]\\w*|check[A-Z]\\w*|Validate|Preconditions|Assert|assert|\\w+Exact");

  public Intent read(Culprit culprit) {
    RecentChange.Commit commit = change.commitOf(culprit.first());
    TextClues text = new TextClues(culprit, commit, change);
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    clues.addAll(text.all());
    List<RedTest> red = culprit.tests().stream().map(test -> new RedTest(test, files)).toList();
    TestAuthorship authorship = new TestAuthorship(change, files);
    List<Share> shares = culprit.tests().stream().map(authorship::of).toList();
    if (shares.contains(Share.THE_EXPECTATION) || culprit.first().file().role().isTestSide()) {
      clues.add(Clue.TEST_WRITTEN);
    } else if (shares.contains(Share.SOME_LINES)) {
      clues.add(Clue.TEST_EDITED);
    }
    if (red.stream().allMatch(this::crashes)) {
      clues.add(
          culprit.parts().stream().allMatch(part -> part.gained().isEmpty())
              ? Clue.CRASH_AFTER_A_REMOVAL
              : Clue.CRASH);
    } else if (red.stream().anyMatch(test -> meetsNewCheck(test, culprit))) {
      clues.add(Clue.THROWN_ON_PURPOSE);
    } else if (!clues.contains(Clue.TEST_WRITTEN)
        && red.stream().anyMatch(test -> test.causes().stream().anyMatch(RedTest::isAssertion))) {
      clues.add(Clue.OLD_ASSERTION);
    }
    if (culprit.shown() == Culprit.Shown.BY_OVERLAY && !clues.contains(Clue.TEST_WRITTEN)) {
      askNewTests(culprit, authorship)
          .filter(clue -> clue != Clue.SPARED_BY_THE_NEW_TESTS || !text.isWhole())
          .ifPresent(clues::add);
    }
    return new Intent(culprit, commit, clues);
  }

  /** Runs the passing tests that the change wrote, with the culprit taken back. */
  private Optional<Clue> askNewTests(Culprit culprit, TestAuthorship authorship) {
    List<TestResult> witnesses =
        passing.stream()
            .filter(test -> authorship.of(test) != Share.NOTHING)
            .sorted(Comparator.comparing(test -> !lines.nears(test, culprit.first())))
            .limit(DiagnosisLimits.WITNESSES)
            .toList();
    Map<TestId, TestResult> results = reversals.run(culprit.parts(), witnesses);
    if (Reversals.green(results, witnesses).size() < witnesses.size()) {
      return results.isEmpty() ? Optional.empty() : Optional.of(Clue.NEEDED_BY_A_NEW_TEST);
    }
    return Optional.of(Clue.SPARED_BY_THE_NEW_TESTS)
        .filter(clue -> witnesses.stream().anyMatch(test -> lines.nears(test, culprit.hunk())));
  }

  /**
   * A null that the code hands to the test, or a check that it makes, is no accident of its own.
   */
  private boolean crashes(RedTest test) {
    if (test.result().outcome() == Outcome.TIMED_OUT) {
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
