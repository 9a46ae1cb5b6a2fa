package dev.nopol.cli;

import dev.nopol.base.UserException;
import dev.nopol.git.OutsideDiff;
import dev.nopol.repair.Repair;
import dev.nopol.repair.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nopol check}. */
@Command(
    name = "check",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Prove and rate a patch from anywhere, as repair does its own.",
      "Works in a copy: DIR is never changed."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PATCH",
      description = "A unified diff of Java sources, not yet applied.")
  Path patch;

  @Mixin OutputOptions output;
  @Mixin RequestOptions options;

  @Override
  public Integer call() {
    Request request = options.request();
    OutsideDiff diff = read();
    Run run = output.start();
    Repair repair = new Repair(request, run.progress());
    return run.complete(() -> repair.check(diff), repair::soFar);
  }

  private OutsideDiff read() {
    try {
      return new OutsideDiff(Files.readAllBytes(patch));
    } catch (IOException e) {
      throw new ParameterException(
          spec.commandLine(),
          "There is no file '" + patch + "' to read. Name the patch first, and then the project.",
          e);
    } catch (UserException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }
}
