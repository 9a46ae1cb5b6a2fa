package dev.nopol.bench;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.run.Mode;
import dev.nopol.bench.run.Results;
import dev.nopol.bench.run.Score;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say whose results are meant. */
final class Selection {
  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where results are kept. Default: target/benchmark.")
  private Path folder = Benchmark.HOME.resolve("target/benchmark");

  @Option(
      names = "--hint",
      paramLabel = "none|reports|test|since",
      description = "Tell nopol which tests fail, or the commit before the fault. Default: none.")
  private Mode.Hint hint = Mode.Hint.NONE;

  @Option(names = "--whole-suite", description = "Do not narrow Commons Math's suite.")
  private boolean wholeSuite;

  Results results() {
    return new Results(folder.toAbsolutePath(), new Mode(hint, wholeSuite));
  }

  /** The scores of those cases that have been measured. */
  List<Score> scores(List<Case> cases) {
    Judgements judgements = Benchmark.judgements();
    return cases.stream()
        .flatMap(
            subject ->
                results().measurement(subject).map(m -> Score.of(subject, m, judgements)).stream())
        .toList();
  }
}
