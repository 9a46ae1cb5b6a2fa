package dev.nopol.bench;

import dev.nopol.backtest.judge.JudgedPatch;
import dev.nopol.backtest.judge.Judgements;
import dev.nopol.base.UserException;
import dev.nopol.bench.calibration.CalibrationFit;
import dev.nopol.bench.calibration.PatchRow;
import dev.nopol.bench.calibration.PatchRows;
import dev.nopol.bench.calibration.RatingFigures;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.bench.corpus.Group;
import dev.nopol.bench.corpus.Json;
import dev.nopol.bench.corpus.SeededFault;
import dev.nopol.bench.run.Agreement;
import dev.nopol.bench.run.Figures;
import dev.nopol.bench.run.Measurement;
import dev.nopol.bench.run.Score;
import dev.nopol.bench.seed.Drawing;
import dev.nopol.bench.yardstick.EditFit;
import dev.nopol.bench.yardstick.Yardstick;
import dev.nopol.scoring.Calibration;
import dev.nopol.scoring.EditModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of bin/benchmark. */
@Command(
    name = "benchmark",
    description = "Measures nopol on real bugs and seeded faults.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {RunCommand.class, ScaleCommand.class, ScanCommand.class, YardstickCommand.class})
public final class Benchmark {
  static final Path HOME = Path.of(System.getProperty("nopol.home", "")).toAbsolutePath();
  static final String CASES =
      "Ids, with * as a wildcard, or quick, real, seeded, tuning, aside, no-condition. Default: all.";

  static final Path MODELS = HOME.resolve("src/main/resources/dev/nopol/scoring");
  private static final PatchRows PATCHES = new PatchRows(HOME.resolve("benchmark/patches.tsv"));
  private static final int SHOWN_DIFFERENCES = 20;

  enum Ruling {
    CORRECT,
    WRONG
  }

  private Benchmark() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (problem, command, unused) -> {
                  if (!(problem instanceof UserException || problem instanceof IOException)) {
                    throw problem;
                  }
                  System.err.println("benchmark: " + problem.getMessage());
                  return 3;
                })
            .execute(arguments));
  }

  static Corpus corpus() {
    return new Corpus(HOME.resolve("benchmark"), HOME.resolve("target/benchmark-jars"));
  }

  static Judgements judgements() {
    return new Judgements(HOME.resolve("benchmark/judgements.json"));
  }

  @Command(description = "Print the figures of the results so far.")
  void report(
      @Mixin Selection selection,
      @Option(names = "--cases", description = "Add a row for each case.") boolean eachCase,
      @Parameters(paramLabel = "CASES", arity = "0..*", description = CASES) List<String> names) {
    List<Case> cases = select(names);
    List<Score> scores = selection.scores(cases);
    if (scores.isEmpty()) {
      throw new UserException(
          "None of these cases has a result. Start with 'bin/benchmark run quick'.");
    }
    Figures figures = new Figures(cases, scores);
    System.out.print(figures.summary() + (eachCase ? figures.cases() : ""));
  }

  @Command(
      description = "List the patches whose verdict could change a figure, next to the true fix.")
  void unjudged(
      @Mixin Selection selection,
      @Parameters(paramLabel = "CASES", arity = "0..*", description = CASES) List<String> names)
      throws IOException {
    for (Score score : selection.scores(select(names))) {
      if (!score.openRanks().isEmpty()) {
        System.out.println(
            score.subject().id() + " " + Path.of(score.subject().file()).getFileName());
        corpus()
            .fix(score.subject())
            .lines()
            .skip(3)
            .filter(line -> line.matches("[-+@].*"))
            .forEach(line -> System.out.println("  " + line.replaceAll("\\s+", " ")));
        for (int rank : score.openRanks()) {
          JudgedPatch proposal = score.measurement().proposals().get(rank - 1);
          String old = proposal.replaces().isEmpty() ? "" : "   (was " + proposal.replaces() + ")";
          System.out.println(
              "  " + rank + ". [" + proposal.confidence().label() + "] " + proposal.patch() + old);
        }
      }
    }
  }

  @Command(description = "Record a model-labelled verdict on a patch in benchmark/judgements.json.")
  void judge(
      @Mixin Selection selection,
      @Parameters(paramLabel = "CASE") String id,
      @Parameters(paramLabel = "RANK") int rank,
      @Parameters(paramLabel = "correct|wrong") Ruling ruling,
      @Parameters(paramLabel = "REASON") String reason)
      throws IOException {
    List<JudgedPatch> proposals =
        selection
            .results()
            .measurement(corpus().named(id))
            .map(Measurement::proposals)
            .orElse(List.of());
    if (rank < 1 || rank > proposals.size()) {
      throw new UserException(
          id + " has no patch at rank " + rank + ". See 'bin/benchmark unjudged'.");
    }
    judgements()
        .record(id, proposals.get(rank - 1), ruling == Ruling.CORRECT, "model-labelled", reason);
  }

  @Command(
      description = "Fit the order of edits on the yardstick's rows, and write the model's file.")
  void fit(
      @Option(
              names = "--results",
              paramLabel = "DIR",
              description = "Where the rows are. Default: target/yardstick.")
          @Nullable Path results)
      throws IOException {
    Yardstick yardstick = new Yardstick(results == null ? YardstickCommand.RESULTS : results);
    Files.writeString(MODELS.resolve(EditModel.FILE), new EditFit(yardstick).model());
  }

  @Command(description = "Add the patches of some backtests to benchmark/patches.tsv.")
  void collect(
      @Parameters(paramLabel = "aside|tuning|reached") PatchRow.Sample sample,
      @Parameters(paramLabel = "DIR", description = "Holds the backtests' folders.") Path folder)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new UserException(folder + " is no folder. Name the --out of a backtest.");
    }
    PATCHES.collect(folder, sample);
  }

  @Command(
      description =
          "Fit the probabilities on benchmark/patches.tsv, write the model's file, and print how it does on projects that are left out.")
  void calibrate() throws IOException {
    List<PatchRow> rows = PATCHES.read();
    Files.writeString(MODELS.resolve(Calibration.FILE), CalibrationFit.model(rows));
    System.out.print(RatingFigures.of(rows));
  }

  @Command(description = "List the cases.")
  void list(
      @Parameters(paramLabel = "CASES", arity = "0..*", description = CASES) List<String> names) {
    for (Case subject : select(names)) {
      String groups =
          subject.groups().stream().sorted().map(Group::label).collect(Collectors.joining(","));
      System.out.printf("%-24s %-14s %s%n", subject.id(), groups, subject.file());
    }
  }

  @Command(description = "Print the true fixes.")
  void show(@Parameters(paramLabel = "CASES", arity = "1..*") List<String> names)
      throws IOException {
    for (Case subject : select(names)) {
      System.out.println("# " + subject.id() + "\n" + corpus().fix(subject));
    }
  }

  @Command(description = "Write a case as a red Maven project.")
  void checkout(
      @Option(names = "--whole-suite", description = "Do not narrow Commons Math's suite.")
          boolean wholeSuite,
      @Parameters(paramLabel = "CASE") String id,
      @Parameters(paramLabel = "DIR") Path folder)
      throws IOException {
    corpus().checkOut(corpus().named(id), folder.toAbsolutePath(), wholeSuite);
  }

  @Command(description = "Draw the seeded faults anew into benchmark/seeded.json.")
  void draw(
      @Option(
              names = "--renew-aside",
              description = "Keep all faults for tuning, and draw new ones to keep aside.")
          boolean renew)
      throws IOException {
    List<SeededFault> earlier = renew ? corpus().seeded() : List.of();
    Json.write(corpus().seededManifest(), Drawing.draw(corpus(), earlier, System.out::println));
  }

  @Command(description = "Compare our test outcomes with those of a project's own build.")
  int agree(
      @Parameters(
              paramLabel = "DIRECTORY|RELEASE",
              arity = "0..1",
              defaultValue = "",
              description =
                  "A Maven or Gradle project, or part of a release's coordinates. Default: all releases.")
          String part)
      throws IOException {
    if (!part.isEmpty() && Files.isDirectory(Path.of(part))) {
      return print(part, Agreement.measure(Path.of(part))) ? 0 : 1;
    }
    List<String> releases =
        corpus().releases().stream().filter(release -> release.contains(part)).toList();
    if (releases.isEmpty()) {
      throw new UserException("No release matches '" + part + "'. See benchmark/releases.json.");
    }
    boolean agreed = true;
    for (String release : releases) {
      agreed &= print(release, Agreement.measure(corpus(), release));
    }
    return agreed ? 0 : 1;
  }

  /** Returns whether the two sides agree. */
  private static boolean print(String project, Agreement agreement) {
    System.out.println(project + ": " + agreement.summary());
    agreement.differences().stream()
        .limit(SHOWN_DIFFERENCES)
        .forEach(line -> System.out.println("  " + line));
    return agreement.differences().isEmpty();
  }

  private static List<Case> select(@Nullable List<String> names) {
    return corpus().select(names == null ? List.of() : names);
  }
}
