package dev.nopol.cli;

import dev.nopol.git.Patches;
import dev.nopol.repair.Repair;
import dev.nopol.repair.Request;
import dev.nopol.report.OutputFolder;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code nopol repair}. */
@Command(
    name = "repair",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Find a patch that turns the failing tests green.",
      "Works in a copy: DIR is never changed unless --apply or --update-tests is given."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class RepairCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--apply",
      description = "Write the best patch into DIR, if the status is repaired and it is no undo.")
  boolean apply;

  @Option(
      names = "--update-tests",
      description = "The change was meant: write the red tests' new expected values into DIR.")
  boolean updateTests;

  @Mixin OutputOptions output;
  @Mixin RequestOptions options;

  @Override
  public Integer call() {
    Request request = options.request();
    if (apply && request.repo() != null) {
      throw new ParameterException(
          spec.commandLine(),
          "--apply needs a local project. With --repo, run 'git apply' on fix.patch in a clone.");
    }
    if (apply && updateTests) {
      throw new ParameterException(
          spec.commandLine(),
          "--apply repairs the code, and --update-tests keeps it as it is. Give one of the two.");
    }
    Run run = output.start();
    Repair repair = new Repair(request, run.progress());
    if (updateTests) {
      return run.complete(
          repair::updateTests, repair::soFar, result -> writeUpdate(result, request));
    }
    return run.complete(
        repair::repair,
        repair::soFar,
        result -> apply ? apply(result, request.directory()) : result);
  }

  private static Result writeUpdate(Result result, Request request) {
    Diagnosis.Remedy update = result.diagnosis() == null ? null : result.diagnosis().testUpdate();
    if (update == null) {
      return result.withNote("No file was changed.");
    } else if (request.repo() != null) {
      return result.withNote("To take the update, run `git apply` on tests.patch in a clone.");
    }
    try {
      Patches.apply(
          update.diff().getBytes(Charset.forName(update.encoding())), request.directory());
    } catch (RuntimeException problem) {
      return result.withStatus(
          Status.ERROR, Causes.explain(problem).replace("fix.patch", "tests.patch"));
    }
    return result.withNote(
        "The new values were written into the tests. Review them with `git diff`.");
  }

  /** Applies a full repair, and says in the result what became of the user's files. */
  static Result apply(Result result, Path directory) {
    if (result.patches().isEmpty()) {
      return result.withNote("Nothing was applied, as there is no patch.");
    }
    if (result.status() != Status.REPAIRED) {
      return result.withNote(
          "Nothing was applied, as the patch is partial or only a lead. To take it anyway, run `git apply` on fix.patch.");
    }
    Patch best = result.patches().get(0);
    if (best.evidence().undoesChange()) {
      return result.withNote(
          "Nothing was applied, as the patch undoes a recent change that may be meant. If it was not, run `git apply` on fix.patch.");
    }
    try {
      Patches.apply(OutputFolder.bytesOf(best), directory);
    } catch (RuntimeException problem) {
      return result.withStatus(Status.ERROR, Causes.explain(problem));
    }
    String files =
        best.edits().stream().map(Edit::file).distinct().collect(Collectors.joining(", "));
    return result.withNote("The patch was applied to " + files + ".");
  }
}
