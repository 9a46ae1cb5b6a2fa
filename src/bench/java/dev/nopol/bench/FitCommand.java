package dev.nopol.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.backtest.judge.Judgements;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.corpus.Group;
import dev.nopol.bench.fit.Calibration;
import dev.nopol.bench.fit.Fit;
import dev.nopol.bench.fit.LabelledPatch;
import dev.nopol.bench.run.Score;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Odds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits the weights of the findings to the judged patches. */
@Command(
    name = "fit",
    description =
        "Fit odds.tsv to benchmark/patches.tsv, and validate it by leaving one project out.")
final class FitCommand implements Callable<Integer> {
  private static final Path ROWS = Benchmark.HOME.resolve("benchmark/patches.tsv");
  private static final Path ODDS =
      Benchmark.HOME.resolve("src/main/resources/dev/nopol/scoring/odds.tsv");

  @Mixin private Selection selection = new Selection();

  @Option(
      names = "--add",
      description =
          "First take in the judged patches of the benchmark's results, except those kept aside.")
  private boolean add;

  @Option(
      names = "--backtest",
      paramLabel = "FILE",
      description = "First take in the judged patches of a backtest.json.")
  private List<Path> backtests = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<LabelledPatch> fresh = new ArrayList<>(add ? ofBenchmark() : List.of());
    for (Path backtest : backtests) {
      fresh.addAll(ofBacktest(backtest));
    }
    Set<String> renewed = fresh.stream().map(LabelledPatch::fault).collect(Collectors.toSet());
    List<LabelledPatch> rows =
        Stream.concat(
                LabelledPatch.read(ROWS).stream().filter(row -> !renewed.contains(row.fault())),
                fresh.stream())
            .toList();
    LabelledPatch.write(ROWS, rows);

    Odds prior = Odds.read("prior");
    Odds fitted = Fit.of(rows, prior);
    Files.writeString(
        ODDS,
        Stream.concat(Stream.of(Odds.BASE), Finding.all().stream().map(Finding::name))
            .map(
                name ->
                    String.format(
                        Locale.ROOT,
                        "%s\t%.1f\t%.2f\n",
                        name,
                        prior.weight(name),
                        fitted.weight(name)))
            .collect(Collectors.joining("", "reason\tprior\tfitted\n", "")));
    System.out.print(new Calibration(Fit.leavingOneProjectOut(rows, prior)).table());
    return 0;
  }

  private List<LabelledPatch> ofBenchmark() throws IOException {
    List<LabelledPatch> rows = new ArrayList<>();
    for (Score score : selection.scores(Benchmark.corpus().cases())) {
      Case subject = score.subject();
      for (int i = 0; i < score.verdicts().size() && !subject.groups().contains(Group.ASIDE); i++) {
        Judgements.Verdict verdict = score.verdicts().get(i);
        if (verdict != Judgements.Verdict.UNJUDGED) {
          Result result =
              ResultJson.read(
                  Files.readAllBytes(
                      new OutputFolder(selection.results().folder(subject)).resultFile()));
          rows.add(
              LabelledPatch.of(
                  subject.release().split(":", -1)[1],
                  subject.id(),
                  i + 1,
                  subject.groups().contains(Group.REAL),
                  /* chosen= */ true,
                  verdict == Judgements.Verdict.CORRECT,
                  result.patches().get(i).evidence().reasons()));
        }
      }
    }
    return rows;
  }

  /** A patch against a meant change is the diagnosis's to catch, whatever is found about it. */
  private static List<LabelledPatch> ofBacktest(Path file) throws IOException {
    List<LabelledPatch> rows = new ArrayList<>();
    for (JsonNode red : new ObjectMapper().readTree(file.toFile()).path("redBuilds")) {
      JsonNode patches = red.at("/nopol/patches");
      for (int i = 0;
          i < patches.size() && !red.at("/maintainers/kind").asText().equals("meant");
          i++) {
        String verdict = patches.get(i).path("verdict").asText();
        if (!verdict.equals("unjudged")) {
          rows.add(
              LabelledPatch.of(
                  red.path("project").asText(),
                  red.at("/maintainers/id").asText(),
                  i + 1,
                  /* real= */ true,
                  /* chosen= */ false,
                  verdict.equals("correct"),
                  patches.get(i).path("reasons").valueStream().map(JsonNode::asText).toList()));
        }
      }
    }
    return rows;
  }
}
