package dev.nopol.bench.run;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.backtest.judge.Judgements.Verdict;
import dev.nopol.bench.corpus.Case;
import dev.nopol.result.Confidence;
import dev.nopol.result.Status;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** A measured case with the verdict on each of its patches, best first. */
public record Score(Case subject, Measurement measurement, List<Verdict> verdicts) {
  private static final int TOP = 5;

  public static Score of(Case subject, Measurement measurement, Judgements judgements) {
    return new Score(
        subject,
        measurement,
        measurement.proposals().stream()
            .limit(TOP)
            .map(proposal -> judgements.on(subject.id(), proposal))
            .toList());
  }

  public boolean isCorrectFirst() {
    return verdicts.indexOf(Verdict.CORRECT) == 0;
  }

  boolean isGreen() {
    return measurement.status().equals(Status.REPAIRED.label());
  }

  boolean isCorrectInTop() {
    return verdicts.contains(Verdict.CORRECT);
  }

  /** The ranks, from one, whose verdict could still change a figure. */
  public List<Integer> openRanks() {
    int end = isCorrectInTop() ? verdicts.indexOf(Verdict.CORRECT) : verdicts.size();
    return IntStream.range(0, end)
        .filter(index -> verdicts.get(index) == Verdict.UNJUDGED)
        .mapToObj(index -> index + 1)
        .toList();
  }

  /** Whether the best patch has this confidence. */
  boolean isRated(Confidence confidence) {
    return !verdicts.isEmpty() && measurement.proposals().get(0).confidence() == confidence;
  }

  /** One line for the log of a run. */
  public String summary() {
    String best =
        verdicts.isEmpty()
            ? Objects.toString(measurement.reason(), "").lines().findFirst().orElse("")
            : lowerCase(verdicts.get(0))
                + (isCorrectInTop() && !isCorrectFirst()
                    ? " (rank " + (verdicts.indexOf(Verdict.CORRECT) + 1) + " is correct)"
                    : "")
                + ", "
                + measurement.proposals().get(0).confidence().label()
                + ": "
                + measurement.proposals().get(0).patch();
    return String.format(
        Locale.ROOT,
        "%-24s %-9s %6.1f s  %s",
        subject.id(),
        measurement.status(),
        measurement.seconds(),
        best);
  }

  static String lowerCase(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }
}
