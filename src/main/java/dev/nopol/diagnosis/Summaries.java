package dev.nopol.diagnosis;

import dev.nopol.base.Wording;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.expectation.Mismatch;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.result.SetAside;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Optional;

/** Words a diagnosis in a sentence or two. */
final class Summaries {
  private static final int LONGEST_QUOTE = 80;
  private static final int SHORT_SHA = 7;

  private Summaries() {}

  /** Project text as code on one line. */
  static String quote(String text) {
    String line = text.replace('`', '\'').replaceAll("\\R", "\\\\n");
    return "`"
        + (line.isEmpty()
            ? "\"\""
            : line.codePointCount(0, line.length()) > LONGEST_QUOTE
                ? line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
                : line)
        + "`";
  }

  static String changedBehaviour(List<Intent> intents) {
    Intent first = intents.get(0);
    int others = intents.stream().mapToInt(intent -> intent.culprit().tests().size()).sum() - 1;
    return effect(first)
        + (others == 0
            ? ""
            : " "
                + Wording.count(others, "more test")
                + (others == 1 ? " is" : " are")
                + " red for "
                + (intents.size() == 1
                    ? "the same reason."
                    : "this or "
                        + Wording.count(intents.size() - 1, "other part")
                        + " of the change."));
  }

  static String slip(Intent intent) {
    return effect(intent) + " That looks like a slip.";
  }

  /** For red tests that no part of a change explains. */
  static String withoutCulprit(List<TestResult> red) {
    TestResult test = red.get(0);
    Failure failure = test.failure();
    String how;
    if (test.outcome() == Outcome.TIMED_OUT) {
      how = "hangs";
    } else if (failure == null || failure.type().isEmpty()) {
      how = "fails";
    } else {
      how =
          Mismatch.of(failure)
              .map(Mismatch::fromTheDifference)
              .map(
                  values ->
                      "expects " + quote(values.expected()) + " and gets " + quote(values.actual()))
              .orElse(
                  RedTest.isAssertion(failure)
                      ? "fails on its assertion"
                      : "meets " + thrown(failure));
    }
    return name(test)
        + " "
        + how
        + (red.size() == 1
            ? "."
            : ", and "
                + Wording.count(red.size() - 1, "more test")
                + (red.size() == 2 ? " is" : " are")
                + " red.");
  }

  private static String thrown(Failure failure) {
    return quote(
        RedTest.simpleName(failure)
            + (failure.message().isEmpty() ? "" : ": " + failure.message()));
  }

  static String onlySetAside(List<SetAside> tests) {
    SetAside first = tests.get(0);
    String name = quote(first.name().replaceFirst("^[^#]*\\.", ""));
    return (tests.size() == 1
            ? name + " is red for a reason of its own. "
            : "All "
                + tests.size()
                + " red tests have reasons of their own, such as "
                + name
                + ". ")
        + first.reason();
  }

  private static String effect(Intent intent) {
    Culprit culprit = intent.culprit();
    String sha = intent.commit().sha();
    String cause =
        place(culprit.first())
            + (sha == null ? "" : " (commit " + sha.substring(0, SHORT_SHA) + ")");
    TestResult test = culprit.tests().get(0);
    if (culprit.shown() == Culprit.Shown.BY_COVERAGE_ALONE) {
      return cause
          + " may be what turned "
          + name(test)
          + " red: the test runs it, but could not be run on the earlier code.";
    }
    return cause + " " + whatItSees(test) + ".";
  }

  private static String whatItSees(TestResult test) {
    Failure failure = test.failure();
    if (test.outcome() == Outcome.TIMED_OUT) {
      return "makes " + name(test) + " hang";
    } else if (failure == null || failure.type().isEmpty()) {
      return "turns " + name(test) + " red";
    }
    Optional<Mismatch> values = Mismatch.of(failure).map(Mismatch::fromTheDifference);
    if (values.isPresent()) {
      return "changes what "
          + name(test)
          + " sees, from "
          + quote(values.get().expected())
          + " to "
          + quote(values.get().actual());
    } else if (!RedTest.isAssertion(failure)) {
      return "makes " + name(test) + " meet " + thrown(failure);
    }
    return failure
            .message()
            .matches(
                "(?s).*(nothing was thrown|Expected exception|to raise a throwable|should have thrown).*")
        ? "takes away the exception that " + name(test) + " expects"
        : "changes what " + name(test) + " sees, so that its assertion fails";
  }

  private static String place(Part part) {
    EditedFile file = part.file();
    if (file.isGone()) {
      return "The removal of " + quote(file.name());
    }
    return file.isBinary()
        ? "The change to " + quote(file.name())
        : (part.added().isEmpty() ? "The removal at " : "The change at ")
            + quote(file.name() + ":" + part.line());
  }

  private static String name(TestResult test) {
    return quote(RedTest.shortName(test));
  }
}
