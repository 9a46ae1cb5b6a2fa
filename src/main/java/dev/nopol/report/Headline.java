package dev.nopol.report;

import dev.nopol.report.Page.Style;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The first words of a report, on a terminal and in Markdown. */
enum Headline {
  REPAIRED(
      Style.GREEN, "Repaired: this patch turns the tests green.", "a patch turns the tests green"),
  MENDED(Style.GREEN, "Repaired: this patch mends the build.", "a patch mends the build"),
  DOUBTFUL(
      Style.YELLOW,
      "A doubtful patch: it turns the tests green, but may well be wrong.",
      "a doubtful patch"),
  CHANGED_BEHAVIOUR(
      Style.YELLOW,
      "Changed behaviour: a recent change turns tests red, and may be meant.",
      "a recent change turns tests red"),
  UPDATED(
      Style.GREEN, "Updated: the tests now expect what the code does.", "the tests are updated"),
  NOT_ALL_UPDATED(
      Style.YELLOW, "Some red tests could not be updated.", "some red tests could not be updated"),
  ENVIRONMENT(
      Style.YELLOW,
      "Environment: the red tests lack something that no patch gives them.",
      "the red tests lack something in their environment"),
  GREEN(Style.GREEN, "Green: nothing to repair.", "nothing to repair"),
  LOCALIZED(Style.YELLOW, "Where the fault may be.", "where the fault may be"),
  NO_PATCH(Style.YELLOW, "No patch.", "no patch"),
  LEAD(
      Style.YELLOW,
      "No repair, but a lead: this patch turns the tests green, and may be wrong.",
      "no repair, but a lead"),
  PARTIAL(Style.YELLOW, "No full repair, only a partial patch.", "only a partial patch"),
  FLAKY(Style.YELLOW, "Flaky: tests both pass and fail on the same code.", "flaky tests"),
  BUILD_FAILED(Style.RED, "Build failed outside its tests.", "the project does not build"),
  ERROR(Style.RED, "Error: the run could not be completed.", "the run failed");

  final Style style;
  final String sentence;
  final String title;

  Headline(Style style, String sentence, String title) {
    this.style = style;
    this.sentence = sentence;
    this.title = title;
  }

  static Headline of(Result result) {
    if (result.diagnosis() != null
        && result.diagnosis().isUpdateAsked()
        && result.status() != Status.ERROR) {
      return result.status() == Status.REPAIRED ? UPDATED : NOT_ALL_UPDATED;
    }
    return switch (result.status()) {
      case GREEN -> GREEN;
      case FLAKY -> FLAKY;
      case BUILD_FAILED -> BUILD_FAILED;
      case ERROR -> ERROR;
      case REPAIRED ->
          isDiagnosed(result, Diagnosis.Kind.CHANGED_BEHAVIOUR)
              ? CHANGED_BEHAVIOUR
              : ofRepair(result);
      case NO_PATCH -> withoutRepair(result);
    };
  }

  /** What follows the headline: the diagnosis, then the reason, which may begin with it. */
  static List<String> lead(Result result) {
    String reason = Objects.requireNonNullElse(result.reason(), "").strip();
    String summary = result.diagnosis() == null ? "" : result.diagnosis().summary();
    return Stream.of(reason.contains(summary) ? "" : summary, reason)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  static boolean isDiagnosed(Result result, Diagnosis.Kind kind) {
    return result.diagnosis() != null && result.diagnosis().kind() == kind;
  }

  private static Headline ofRepair(Result result) {
    return result.patches().stream().limit(1).anyMatch(best -> best.confidence() == Confidence.LOW)
        ? DOUBTFUL
        : result.failsOutsideTheTests() ? MENDED : REPAIRED;
  }

  private static Headline withoutRepair(Result result) {
    if (result.command().equals("localize")) {
      return LOCALIZED;
    } else if (isDiagnosed(result, Diagnosis.Kind.CHANGED_BEHAVIOUR)) {
      return CHANGED_BEHAVIOUR;
    } else if (isDiagnosed(result, Diagnosis.Kind.ENVIRONMENT)) {
      return ENVIRONMENT;
    }
    if (result.patches().isEmpty()) {
      return NO_PATCH;
    }
    return result.patches().get(0).evidence().stillFailing().isEmpty() ? LEAD : PARTIAL;
  }
}
