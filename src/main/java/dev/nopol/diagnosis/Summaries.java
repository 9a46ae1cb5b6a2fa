package dev.nopol.diagnosis;

import dev.nopol.base.Wording;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.Mismatch;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Polluter;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.result.SetAside;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Words a diagnosis in a sentence or two. */
final class Summaries {
  /** How many tests are red, and how many of those are set aside. */
  record Count(int red, int setAside) {}

  private Summaries() {}

  static String ofCulprits(List<Intent> intents, boolean isSlip, Count count) {
    int explained = intents.stream().mapToInt(intent -> intent.culprit().tests().size()).sum();
    String subject =
        intents.size() == 1
            ? "That explains"
            : "That and "
                + Wording.count(intents.size() - 1, "other part")
                + " of the change explain";
    return effect(intents.get(0))
        + (isSlip ? " It looks like a slip." : "")
        + share(subject, explained, count);
  }

  static String ofPolluter(Polluter polluter, Count count) {
    return name(polluter.test())
        + ", which this change wrote or edited, leaves state behind that "
        + whatItSees(polluter.victims().get(0))
        + "."
        + (polluter.state().isEmpty()
            ? ""
            : " They share "
                + polluter.state().stream().map(Quote::of).collect(Collectors.joining(" and "))
                + ".")
        + share("That explains", polluter.victims().size(), count);
  }

  private static String share(String subject, int explained, Count count) {
    if (explained >= count.red()) {
      return explained == 1
          ? ""
          : " " + subject + (explained == 2 ? " both" : " all " + explained) + " red tests.";
    }
    return " "
        + subject
        + " "
        + explained
        + " of the "
        + count.red()
        + " red tests"
        + (count.setAside() == 0
            ? "."
            : "; " + count.setAside() + (count.setAside() == 1 ? " is" : " are") + " set aside.");
  }

  /** For red tests that no part of a change explains. */
  static String withoutCulprit(List<TestResult> red) {
    List<TestResult> alike = commonest(red, Summaries::rootCause);
    TestResult test = alike.get(0);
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
                      "expects "
                          + Quote.of(values.expected())
                          + " and gets "
                          + Quote.of(values.actual()))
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
                + " red"
                + (alike.size() == 1
                    ? "."
                    : alike.size() == red.size()
                        ? " for the same cause."
                        : ", " + (alike.size() - 1) + " for the same cause."));
  }

  /** The largest group; of equals, the first. */
  private static <T> List<T> commonest(List<T> all, Function<T, String> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  private static String rootCause(TestResult test) {
    Failure failure = test.failure();
    return failure == null || RedTest.isAssertion(failure) ? test.id().fullName() : thrown(failure);
  }

  /** By its root cause: the wrappers around it seldom say why. */
  private static String thrown(Failure outermost) {
    Failure failure = outermost.chain().reduce((outer, inner) -> inner).orElseThrow();
    return Quote.of(
        RedTest.simpleName(failure)
            + (failure.message().isEmpty() ? "" : ": " + failure.message()));
  }

  static String onlySetAside(List<SetAside> tests, int red) {
    List<SetAside> alike = commonest(tests, SetAside::reason);
    String name = Quote.of(alike.get(0).name().replaceFirst("^[^#]*\\.", ""));
    String lead;
    if (red == 1) {
      lead = name + " is red for a reason of its own. ";
    } else if (alike.size() == tests.size()) {
      lead = "All " + red + " red tests have the same cause as " + name + ". ";
    } else {
      lead =
          "All "
              + red
              + " red tests have reasons of their own, "
              + (alike.size() == 1 ? "such as " : alike.size() + " of them that of ")
              + name
              + ". ";
    }
    return lead + alike.get(0).reason();
  }

  private static String effect(Intent intent) {
    Culprit culprit = intent.culprit();
    String sha = intent.commit().sha();
    String cause =
        place(culprit.first()) + (sha == null ? "" : " (commit " + Wording.shortSha(sha) + ")");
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
          + Quote.of(values.get().expected())
          + " to "
          + Quote.of(values.get().actual());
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
      return "The removal of " + Quote.of(file.name());
    }
    return file.isBinary()
        ? "The change to " + Quote.of(file.name())
        : (part.added().isEmpty() ? "The removal at " : "The change at ")
            + Quote.of(file.name() + ":" + part.line());
  }

  private static String name(TestResult test) {
    return Quote.of(RedTest.shortName(test));
  }
}
