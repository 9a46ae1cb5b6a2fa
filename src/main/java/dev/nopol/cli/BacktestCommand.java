package dev.nopol.cli;

import dev.nopol.backtest.Backtest;
import dev.nopol.backtest.Plan;
import dev.nopol.backtest.ProjectHistory;
import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.pick.Scenario;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.CaseStore;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.backtest.summary.BacktestFolder;
import dev.nopol.base.FileTrees;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.UserException;
import dev.nopol.repair.Request;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.PlainText;
import dev.nopol.result.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code nopol backtest}. */
@Command(
    name = "backtest",
    abbreviateSynopsis = true,
    sortOptions = false,
    modelTransformer = BacktestCommand.WithoutOptionsOfOneRun.class,
    description = {
      "Show what Nopol would have said about red builds from the project's history.",
      "Never changes DIR. Run it again to resume. --timeout is for each red build."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class BacktestCommand implements Callable<Integer> {
  private static final Path DEFAULT_FOLDER = Path.of("nopol-out", "backtest");

  @Spec CommandSpec spec;

  @Mixin BacktestOptions history;

  @Option(names = "--list", description = "Only list the picked commits; build nothing.")
  boolean list;

  @Option(
      names = "--stage",
      paramLabel = "DIR",
      description = "Only write the red build of one --case as a repository in this new folder.")
  @Nullable Path stage;

  @Option(
      names = "--sum",
      paramLabel = "DIR",
      description = "Only sum up the results at any depth below this folder. Repeatable.")
  List<Path> summed = new ArrayList<>();

  @Option(
      names = "--verdicts",
      paramLabel = "FILE",
      description = "Recorded verdicts on patches (default: verdicts.json in --out).")
  @Nullable Path verdicts;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go (default: nopol-out/backtest).")
  @Nullable Path out;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Mixin RequestOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    require(
        Stream.of(list, stage != null, !summed.isEmpty()).filter(given -> given).count() <= 1,
        "Give only one of --list, --stage and --sum.");
    require(
        verdicts == null || Files.isRegularFile(verdicts),
        "There is no file '"
            + verdicts
            + "'. Name a JSON file of verdicts, or leave --verdicts out.");
    if (!summed.isEmpty()) {
      return sum();
    }
    Plan plan = history.plan(options.request(), list);
    try (ProjectHistory project = new ProjectHistory(plan)) {
      if (list) {
        return list(project, plan);
      }
      return stage == null ? run(project, plan) : stage(project, plan, stage);
    }
  }

  private int run(ProjectHistory project, Plan plan) throws InterruptedException {
    BacktestFolder folder = folder();
    // Whatever is wrong with the folder or the verdicts is to show before the first build.
    folder.summarize(folder.cases().all());
    Backtest backtest =
        new Backtest(project, plan, folder, new ProgressLog(streams().err()), Causes::explain);
    Thread onSignal =
        new Thread(
            () -> {
              backtest.stop();
              say(
                  "Interrupted. "
                      + folder.reportFile()
                      + " has the finished cases; run the same command to go on.");
            });
    Runtime.getRuntime().addShutdownHook(onSignal);
    Optional<List<CaseRecord>> visited;
    try {
      visited = backtest.run();
    } finally {
      forget(onSignal);
    }
    if (visited.isEmpty()) {
      return Status.ERROR.exitCode();
    }
    print(folder, folder.cases().all());
    if (visited.get().isEmpty()) {
      say(project.adviceOnNoCases());
    } else if (visited.get().stream().allMatch(each -> each.ending().isWorthRetrying())) {
      throw new UserException(
          "No commit could be built and tested; backtest.md says why. Try --java-home or --build-arg, with --retry.");
    }
    return 0;
  }

  private int list(ProjectHistory project, Plan plan) throws IOException {
    List<Pick> picks =
        Stream.of(RedKind.values())
            .flatMap(kind -> project.cases(kind).limit(plan.count()))
            .map(Scenario::pick)
            .toList();
    if (json) {
      streams().out().print(JsonFiles.PLAIN.indented(picks));
    } else {
      picks.stream()
          .map(
              pick ->
                  "%-23s  %s  %-9s  %s"
                      .formatted(pick.id(), pick.date(), pick.shape().label(), pick.subject()))
          .map(PlainText::line)
          .forEach(streams().out()::println);
    }
    streams().out().flush();
    say(
        picks.isEmpty()
            ? project.adviceOnNoCases()
            : Stream.of(RedKind.values())
                .filter(plan.kinds()::contains)
                .map(
                    kind ->
                        picks.stream().filter(pick -> pick.kind() == kind).count()
                            + " "
                            + kind.label())
                .collect(
                    Collectors.joining(
                        ", ", "Picked: ", ". Not every one will give a red build.")));
    return 0;
  }

  private int stage(ProjectHistory project, Plan plan, Path folder) throws IOException {
    require(plan.cases().size() == 1, "--stage needs one --case. --list shows the ids.");
    require(!Files.exists(folder), "'" + folder + "' exists already. Give --stage a new folder.");
    Request request = project.stage(plan.cases().get(0), folder.toAbsolutePath());
    say("The red build is in " + request.directory() + ". Run `nopol repair` there with:");
    streams()
        .out()
        .println(
            PlainText.line(
                "--since HEAD~1"
                    + request.tests().stream()
                        .map(test -> " --test " + test)
                        .collect(Collectors.joining())));
    return 0;
  }

  private int sum() {
    List<FinishedCase> cases = new ArrayList<>();
    for (Path folder : summed) {
      List<FinishedCase> found = new CaseStore(folder).all();
      require(
          !found.isEmpty(),
          "There is no finished case below '" + folder + "'. Name the --out folder of a backtest.");
      cases.addAll(found);
    }
    print(folder(), cases);
    return 0;
  }

  private void print(BacktestFolder folder, List<FinishedCase> cases) {
    BacktestFolder.Printable summary = folder.summarize(cases);
    streams().err().println();
    streams().out().print(json ? summary.json() : summary.text());
    streams().out().flush();
    streams().err().println();
    say("The cases stand side by side in " + folder.reportFile());
  }

  private BacktestFolder folder() {
    Path directory = out == null ? DEFAULT_FOLDER : out;
    if (out == null) {
      new OutputFolder(directory).hideFromGit();
    }
    List<Path> verdictFiles = new ArrayList<>();
    summed.forEach(
        each ->
            verdictFiles.addAll(FileTrees.files(each, File.separator + BacktestFolder.VERDICTS)));
    verdictFiles.add(verdicts == null ? directory.resolve(BacktestFolder.VERDICTS) : verdicts);
    BacktestFolder folder = new BacktestFolder(directory, verdictFiles);
    folder.objection().ifPresent(why -> require(false, why));
    return folder;
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    }
  }

  private void say(String line) {
    streams().err().println(PlainText.line(line));
  }

  private Streams streams() {
    return NopolCommand.streamsOf(spec);
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }

  /** History decides what these would say. */
  static final class WithoutOptionsOfOneRun implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Stream.of("--test", "--reports", "--since", "--repo", "--commit")
          .map(command::findOption)
          .flatMap(Stream::ofNullable)
          .forEach(command::remove);
      return command;
    }
  }
}
