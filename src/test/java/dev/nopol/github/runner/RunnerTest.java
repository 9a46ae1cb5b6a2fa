package dev.nopol.github.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.UserException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class RunnerTest {
  @Test
  void actionYmlDeclaresEachInputWithTheDefaultThatTheCodeHas() throws IOException {
    Map<String, Map<String, Map<String, String>>> action =
        new Yaml().load(Files.readString(Path.of("action.yml")));
    Map<String, String> variables = new HashMap<>();
    action
        .get("inputs")
        .forEach(
            (name, input) ->
                variables.put("INPUT_" + name.toUpperCase(Locale.ROOT), input.get("default")));

    assertThat(variables).hasSameSizeAs(Inputs.class.getRecordComponents());
    assertThat(variables.remove("INPUT_GITHUB-TOKEN")).isEqualTo("${{ github.token }}");
    assertThat(Inputs.from(new Environment(variables)))
        .isEqualTo(Inputs.from(new Environment(Map.of())));
    assertThat(Files.readString(Path.of("docs/action.md")))
        .contains(
            action.get("inputs").keySet().stream().map(name -> "| `" + name + "` |").toList());
  }

  @Test
  void theJobActionPassesOnEachOfItsInputsWithTheContainersDefault() throws IOException {
    String text = Files.readString(Path.of("job/action.yml"));
    Map<String, Map<String, Map<String, String>>> job = new Yaml().load(text);
    Map<String, Map<String, Map<String, String>>> container =
        new Yaml().load(Files.readString(Path.of("action.yml")));

    assertThat(job.get("inputs").keySet())
        .isNotEmpty()
        .allSatisfy(
            name -> {
              assertThat(text)
                  .contains(
                      "INPUT_%s: ${{ inputs.%s }}".formatted(name.toUpperCase(Locale.ROOT), name));
              assertThat(job.get("inputs").get(name).get("default"))
                  .isEqualTo(
                      name.equals("step")
                          ? "repair"
                          : container.get("inputs").get(name).get("default"));
            });
    assertThat(job.get("outputs")).containsOnlyKeys(container.get("outputs").keySet());
  }

  @ParameterizedTest
  @CsvSource({
    "step,deploy",
    "min-confidence,certain",
    "dry-run,yes",
    "timeout,10",
    "timeout,0s",
    "shard,3/2",
    "shard,1/2",
    "working-directory,../x",
    "java-version,latest",
    "title,fix: {what}",
    "sign-off,A Bot"
  })
  void aBadInputIsNamed(String name, String value) {
    Environment environment =
        new Environment(Map.of("INPUT_" + name.toUpperCase(Locale.ROOT), value));
    assertThatThrownBy(() -> Inputs.from(environment))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("`" + name + "`");
  }

  @Test
  void aCheckedOutLinkCannotLeadOutOfTheWorkspace(@TempDir Path workspace, @TempDir Path outside)
      throws IOException {
    Environment environment = new Environment(Map.of("GITHUB_WORKSPACE", workspace.toString()));
    Files.createSymbolicLink(workspace.resolve("link"), outside);

    assertThat(environment.inWorkspace("new/folder")).isEqualTo(workspace.resolve("new/folder"));
    for (String path : List.of("link/results", "../results", outside.toString())) {
      assertThatThrownBy(() -> environment.inWorkspace(path))
          .hasMessageContaining("out of the workspace");
    }
  }

  @Test
  void textInTheLogIsNeverACommand() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Log log = new Log(new PrintStream(out, true, StandardCharsets.UTF_8));

    log.info("::error::a\r::error::b ##[error]c");
    log.annotate("notice", "a,b:c.java", 1, 2, "T", "100%\n::error::d");
    log.foreign(new ByteArrayInputStream("::error::e".getBytes(StandardCharsets.UTF_8)));

    assertThat(out.toString(StandardCharsets.UTF_8).replaceAll("[0-9a-f-]{36}", "RANDOM"))
        .isEqualToNormalizingNewlines(
            """
            nopol: ::error::a
            nopol: ::error::b ## [error]c
            ::notice file=a%2Cb%3Ac.java,line=1,endLine=2,title=T::100%25%0A::error::d
            ::stop-commands::RANDOM
            ::error::e
            ::RANDOM::
            """);
  }
}
