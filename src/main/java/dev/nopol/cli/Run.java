package dev.nopol.cli;

import dev.nopol.base.Progress;
import dev.nopol.base.Shutdown;
import dev.nopol.base.UserException;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.PlainText;
import dev.nopol.report.ResultJson;
import dev.nopol.report.TerminalReport;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** One run of a pipeline, which delivers exactly one result however it ends. */
final class Run {
  private static final String INTERRUPTED =
      "The run was interrupted; this is what it had found until then. Run it again to finish.";

  private final String command;
  private final OutputFolder folder;
  private final boolean json;
  private final Streams streams;
  private final Progress progress;
  private boolean delivered;

  Run(String command, OutputFolder folder, boolean json, Streams streams) {
    this.command = command;
    this.folder = folder;
    this.json = json;
    this.streams = streams;
    this.progress = new ProgressLog(streams.err());
  }

  Progress progress() {
    return progress;
  }

  /**
   * Does the work, writes and prints its result, and returns the exit code.
   *
   * @param soFar what to deliver on Ctrl-C or SIGTERM; called from another thread
   */
  int complete(Supplier<Result> work, Supplier<Result> soFar) {
    return complete(work, soFar, UnaryOperator.identity());
  }

  /** The same, with a last step that a signal either prevents or waits for. */
  int complete(Supplier<Result> work, Supplier<Result> soFar, UnaryOperator<Result> lastStep) {
    Thread onSignal = new Thread(() -> deliverOnce(() -> interrupted(soFar.get())), "interrupted");
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      Result found = attempt(work);
      // A signal kills our child processes, so what the work concluded since then is wrong.
      return Shutdown.hasBegun()
          ? Status.ERROR.exitCode()
          : deliverOnce(() -> lastStep.apply(found));
    } finally {
      if (!Shutdown.hasBegun()) {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      }
    }
  }

  private synchronized int deliverOnce(Supplier<Result> source) {
    if (delivered) {
      return Status.ERROR.exitCode();
    }
    delivered = true;
    Result result = attempt(source);
    try {
      // Someone may have saved a file there since the run began.
      folder
          .objection()
          .ifPresent(
              why -> {
                throw new UserException(why);
              });
      folder.write(result);
    } finally {
      // Printed even if the disk is full, so that the findings are not lost.
      print(result);
    }
    String patch = result.patches().isEmpty() ? "" : "; the patch is " + folder.patchFile();
    streams.err().println(PlainText.line("Results are in " + folder.directory() + patch));
    return result.status().exitCode();
  }

  private void print(Result result) {
    streams.err().println();
    streams
        .out()
        .print(json ? ResultJson.write(result) : TerminalReport.render(result, streams.colour()));
    streams.out().flush();
    if (!json) {
      streams.err().println();
    }
  }

  private Result attempt(Supplier<Result> work) {
    try {
      return work.get();
    } catch (Throwable problem) {
      return Result.of(command, Status.ERROR, Causes.explain(problem));
    }
  }

  private static Result interrupted(Result result) {
    return result.status() == Status.REPAIRED
        ? result.withNote(INTERRUPTED)
        : result.withStatus(result.status(), INTERRUPTED);
  }
}
