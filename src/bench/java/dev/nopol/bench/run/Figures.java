package dev.nopol.bench.run;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.corpus.Group;
import dev.nopol.result.Confidence;
import dev.nopol.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The figures of a run as Markdown tables. */
public final class Figures {
  private final List<Case> cases;
  private final List<Score> scores;
  private final StringBuilder text = new StringBuilder();

  /** Takes the chosen cases, and the scores of those that were measured. */
  public Figures(List<Case> cases, List<Score> scores) {
    this.cases = cases;
    this.scores = scores;
  }

  /** Correctness, precision and time for each group. */
  public String summary() {
    text.setLength(0);
    header(
        "Set",
        "Cases run",
        "Green",
        "Correct at rank 1",
        "Correct in top 5",
        "Rank 1 unjudged",
        "Errors");
    eachGroup(this::correctness);
    header(
        "Set",
        "Rated `high`",
        "`high` correct",
        "`medium` correct",
        "`low` correct",
        "Above `low`");
    eachGroup(this::precision);
    header(
        "Set",
        "Outcome",
        "Cases",
        "Median seconds",
        "Timed against `mvn test`",
        "Median ratio",
        "90th percentile",
        "Peak MB");
    eachGroup(this::time);
    return text.toString();
  }

  /** One row for each case. */
  public String cases() {
    text.setLength(0);
    header(
        "Case",
        "Status",
        "Rank 1",
        "Confidence",
        "First correct rank",
        "Seconds",
        "`mvn test`",
        "Peak MB");
    for (Score score : scores) {
      Measurement measured = score.measurement();
      boolean patched = !score.verdicts().isEmpty();
      row(
          score.subject().id(),
          measured.status(),
          patched ? Score.lowerCase(score.verdicts().get(0)) : "",
          patched ? measured.proposals().get(0).confidence().label() : "",
          score.isCorrectInTop() ? score.verdicts().indexOf(Judgements.Verdict.CORRECT) + 1 : "",
          decimal(measured.seconds()),
          measured.mvnSeconds() == null ? "" : decimal(measured.mvnSeconds()),
          Objects.toString(measured.peakMegabytes(), ""));
    }
    return text.toString();
  }

  /** The smallest value that at least {@code percent} of the values do not exceed. */
  static double percentile(double[] values, int percent) {
    return Arrays.stream(values).sorted().toArray()[(values.length * percent + 99) / 100 - 1];
  }

  static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private void correctness(Group group, List<Score> run) {
    long chosen = cases.stream().filter(subject -> subject.groups().contains(group)).count();
    row(
        group.title(),
        run.size() + " of " + chosen,
        share(run, Score::isGreen),
        share(run, Score::isCorrectFirst),
        share(run, Score::isCorrectInTop),
        run.stream().filter(score -> score.openRanks().contains(1)).count(),
        run.stream()
            .filter(score -> !score.isGreen() && !hasStatus(score, Status.NO_PATCH))
            .count());
  }

  private void precision(Group group, List<Score> run) {
    row(
        group.title(),
        share(run, score -> score.isRated(Confidence.HIGH)),
        correctAmong(run, Confidence.HIGH),
        correctAmong(run, Confidence.MEDIUM),
        correctAmong(run, Confidence.LOW),
        run.stream()
            .filter(
                score ->
                    score.measurement().proposals().stream()
                        .anyMatch(p -> p.confidence() != Confidence.LOW))
            .count());
  }

  private void time(Group group, List<Score> run) {
    for (Status status : List.of(Status.REPAIRED, Status.NO_PATCH)) {
      List<Measurement> ended =
          run.stream().filter(score -> hasStatus(score, status)).map(Score::measurement).toList();
      double[] ratios =
          ended.stream()
              .filter(m -> m.mvnSeconds() != null)
              .mapToDouble(m -> m.seconds() / m.mvnSeconds())
              .toArray();
      if (!ended.isEmpty()) {
        row(
            group.title(),
            status.label(),
            ended.size(),
            decimal(median(ended.stream().mapToDouble(Measurement::seconds).toArray())),
            ratios.length,
            ratios.length == 0 ? "" : decimal(median(ratios)),
            ratios.length == 0 ? "" : decimal(percentile(ratios, 90)),
            ended.stream()
                .map(Measurement::peakMegabytes)
                .filter(Objects::nonNull)
                .max(Long::compare)
                .map(String::valueOf)
                .orElse(""));
      }
    }
  }

  private void eachGroup(BiConsumer<Group, List<Score>> rows) {
    for (Group group : Group.values()) {
      List<Score> run =
          scores.stream().filter(score -> score.subject().groups().contains(group)).toList();
      if (!run.isEmpty()) {
        rows.accept(group, run);
      }
    }
  }

  private static boolean hasStatus(Score score, Status status) {
    return score.measurement().status().equals(status.label());
  }

  private static String correctAmong(List<Score> run, Confidence confidence) {
    List<Score> rated = run.stream().filter(score -> score.isRated(confidence)).toList();
    return rated.isEmpty()
        ? ""
        : share(rated, Score::isCorrectFirst).replace(" (", " of " + rated.size() + " (");
  }

  /** Rounds down, so that a share never seems to reach a target that it misses. */
  private static String share(List<Score> run, Predicate<Score> test) {
    long count = run.stream().filter(test).count();
    return count + " (" + 100 * count / run.size() + "%)";
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private void header(String... titles) {
    text.append('\n');
    row((Object[]) titles);
    text.append("|---".repeat(titles.length)).append("|\n");
  }

  private void row(Object... cells) {
    text.append(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
  }
}
