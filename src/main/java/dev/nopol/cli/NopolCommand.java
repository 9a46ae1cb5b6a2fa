package dev.nopol.cli;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root of the commands, which get their streams from it. */
@Command(
    name = "nopol",
    description = "Says why a Java build is red, and proposes a fix that the build has proved.",
    versionProvider = NopolCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeOnExecutionException = 3,
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {
      "0:repaired, green",
      "1:no-patch, flaky",
      "2:bad usage",
      "3:build-failed, error"
    },
    subcommands = {
      RepairCommand.class,
      CheckCommand.class,
      LocalizeCommand.class,
      ScanCommand.class,
      BacktestCommand.class,
      InitCommand.class,
      ActionCommand.class,
      CompletionCommand.class,
    })
final class NopolCommand {
  private final Streams streams;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  NopolCommand(Streams streams) {
    this.streams = streams;
  }

  /** The streams of the command line that {@code command} is part of. */
  static Streams streamsOf(CommandSpec command) {
    return ((NopolCommand) command.root().userObject()).streams;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = NopolCommand.class.getPackage().getImplementationVersion();
      return new String[] {"nopol " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
