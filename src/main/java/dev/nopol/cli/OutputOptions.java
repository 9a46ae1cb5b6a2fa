package dev.nopol.cli;

import dev.nopol.report.OutputFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say where results go; a mixin of every command that produces one. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class OutputOptions {
  private static final Path DEFAULT_FOLDER = Path.of("nopol-out");

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where result.json, report.md and fix.patch go (default: nopol-out).")
  @Nullable Path out;

  @Option(names = "--json", description = "Print result.json instead of the report.")
  boolean json;

  /** Starts a run of the command, once its output folder is known to be ours and writable. */
  Run start() {
    OutputFolder folder = new OutputFolder(out == null ? DEFAULT_FOLDER : out);
    folder
        .objection()
        .ifPresent(
            why -> {
              throw new ParameterException(command.commandLine(), why);
            });
    folder.prepare();
    if (out == null) {
      folder.hideFromGit();
    }
    return new Run(command.name(), folder, json, NopolCommand.streamsOf(command));
  }
}
