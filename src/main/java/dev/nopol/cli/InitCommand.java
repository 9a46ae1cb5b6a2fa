package dev.nopol.cli;

import dev.nopol.github.setup.WorkflowWriter;
import dev.nopol.report.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nopol init}. */
@Command(
    name = "init",
    sortOptions = false,
    description = {
      "Write .github/workflows/nopol.yml, which switches the GitHub Action on.",
      "Changes no file that exists."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class InitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The project's folder. Default: the current one.")
  Path directory = Path.of(".");

  @Option(
      names = "--owner",
      paramLabel = "ACCOUNT",
      description = "The account whose repository nopol is used. Default: that of origin.")
  @Nullable String owner;

  @Option(
      names = "--ref",
      paramLabel = "REF",
      description = "Its branch, tag or commit, such as v0 after a release. Default: main.")
  String ref = "main";

  @Option(
      names = "--workflow",
      paramLabel = "NAME",
      description = "A workflow to follow; may be repeated. Default: those that run tests.")
  List<String> workflows = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (owner != null && !owner.matches("\\w[\\w-]*")) {
      throw new ParameterException(
          spec.commandLine(), "--owner must be only the name of an account, such as octo-org.");
    }
    if (!ref.matches("\\w[\\w./-]*")) {
      throw new ParameterException(spec.commandLine(), "--ref must be a branch, a tag or a SHA.");
    }
    new WorkflowWriter(directory)
        .write(owner, ref, workflows)
        .lines()
        .map(PlainText::line)
        .forEach(NopolCommand.streamsOf(spec).out()::println);
    return 0;
  }
}
