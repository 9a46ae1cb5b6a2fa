package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Shard;
import dev.nopol.repair.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MainTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      repiar                          | Did you mean: nopol repair
      repair --timeot 5m              | --timeout
      repair --timeout 10             | a time such as 90s
      repair --timeout 0s             | a time such as 90s
      repair --timeout 99999999999h   | a time such as 90s
      repair --jobs 0                 | 1 or more
      repair --max-patches -1         | 1 or more
      repair --shard 3/2              | such as 2/4
      repair --synthesizer magic      | auto, smt or search
      repair --min-confidence sure    | low, medium or high
      repair --commit abc             | --commit needs --repo
      repair --repo url ../x          | relative path inside
      repair --sources src            | both --sources and --test-sources
      repair --test=                  | --test needs a name
      localize no/such/folder         | no directory 'no/such/folder'
      repair --repo url --apply       | --apply needs a local project
      localize --apply                | Unknown option: '--apply'
      """)
  void badUsageExitsWithTwoAndSaysWhy(String commandLine, String message) {
    Invocation run = Invocation.of(commandLine.split(" "));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith("nopol: ")
        .contains(message, "--help")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource({"repair, tests.patch", "scan, report.md", "backtest, backtest.md"})
  void aPersonsFileInTheOutputFolderStopsTheRun(String command, String name, @TempDir Path out)
      throws IOException {
    Path file = Files.writeString(out.resolve(name), "mine");
    Invocation run = Invocation.of(command, "--out=" + out);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(file + " would be replaced");
    assertThat(out.toFile().list()).containsExactly(name);
    assertThat(file).hasContent("mine");
  }

  @Test
  void noCommandIsBadUsageThatListsTheCommands() {
    Invocation run = Invocation.of();
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("repair", "localize");
  }

  @Test
  void theManualAndTheCompletionNameEveryOptionOfTheHelp() throws IOException {
    Invocation help = Invocation.of("repair", "--help");
    List<String> options =
        Pattern.compile("--[a-z-]+").matcher(help.out()).results().map(MatchResult::group).toList();
    assertThat(help.exitCode()).isZero();
    assertThat(options).contains("--out", "--test", "--solver");
    assertThat(Invocation.of("completion").out()).contains(options).contains("embedded");
    assertThat(Files.readString(Path.of("docs/cli.md"))).contains(options);
  }

  @Test
  void optionsReachTheRequest() {
    RepairCommand command = new RepairCommand();
    new CommandLine(command)
        .parseArgs(
            ("--timeout 1h30m --test A --test B#c --shard 2/4 --synthesizer smt --build-arg -Pci"
                    + " --sources s --test-sources t --classpath a.jar:b.jar --classpath c.jar")
                .split(" "));
    Request request = command.options.request();
    assertThat(request.timeout()).hasMinutes(90);
    assertThat(request.tests()).containsExactly("A", "B#c");
    assertThat(request.shard()).isEqualTo(new Shard(2, 4));
    assertThat(request.synthesizer()).isEqualTo(Request.Synthesizer.SMT);
    assertThat(request.buildArguments()).containsExactly("-Pci");
    assertThat(request.classpath())
        .map(path -> path.getFileName().toString())
        .containsExactly("a.jar", "b.jar", "c.jar");
    assertThat(request.jobs()).as("left to the configuration file").isNull();
  }

  @Test
  void colourYieldsToTheEnvironment() {
    assertThat(Streams.wantsColour(Map.of("TERM", "xterm", "NO_COLOR", ""))).isTrue();
    assertThat(Streams.wantsColour(Map.of("NO_COLOR", "1"))).isFalse();
    assertThat(Streams.wantsColour(Map.of("TERM", "dumb"))).isFalse();
  }
}
