package dev.nopol.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class ConfigurationTest {
  private static final String EVERY_KEY =
      """
      # Réglages
      exclude:
        - legacy/
        - src/**/vendor
        - "*Generated.java"
      skip-tests: [SlowTest, 'p.MixedTest#network*']
      build-arguments: -Pci "-Dname=two words"
      timeout: 1h30m
      jobs: 3
      max-patches: 2
      solver: z3
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEveryKeyWithAByteOrderMarkAndCrlf(String encoding) throws IOException {
    Configuration read = read(("\ufeff" + EVERY_KEY.replace("\n", "\r\n")).getBytes(encoding));

    assertThat(read.buildArguments()).containsExactly("-Pci", "-Dname=two words");
    assertThat(read.timeout()).isEqualTo(Duration.ofMinutes(90));
    assertThat(List.of(read.jobs(), read.maxPatches(), read.solver()))
        .isEqualTo(List.of(3, 2, "z3"));
    assertThat(
            List.of(
                "legacy/A.java",
                "m/legacy/A.java",
                "src/main/vendor/x/A.java",
                "a/MyGenerated.java"))
        .allMatch(read::excludes);
    assertThat(List.of("legacy2/A.java", "m/src/vendor/A.java", "Generated/A.java"))
        .noneMatch(read::excludes);
    assertThat(
            List.of("p.SlowTest", "SlowTest#a", "p.SlowTest$Inner#a", "p.MixedTest#networkUp[1]"))
        .allMatch(read::skipsTest);
    assertThat(
            List.of("p.NotSlowTest#a", "p.MixedTest", "p.MixedTest#local", "q.MixedTest#network"))
        .noneMatch(read::skipsTest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing yet\n", "---\n", "exclude:\njobs:\n"})
  void anEmptyFileSetsNothing(String text) throws IOException {
    assertThat(read(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(Configuration.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          timout: 5m        | unknown key 'timout'
          timeout: 5        | a duration such as 90s
          max-patches: 0    | a whole number from 1, not '0'
          jobs: 2           | 'jobs' is given twice
          solver: ./run.sh  | one of cvc4, cvc5, z3, embedded
          exclude: {a: b}   | a list of texts
          exclude: *.java   | Put quotes around
          timeout 5m        | could not find expected
          edits: [guard]    | one or more of condition, value, not 'guard'
          edits: []         | one or more of condition, value
          timeout:\u00a05m      | Column 9 holds U+00A0 (no-break space). Type a plain space
          time\u200bout: 5m     | U+200B (zero width space). Delete it
          max\u2013patches: 2   | U+2013 (en dash). Type a plain -
          timeout\uff1a 5m      | U+FF1A (fullwidth colon). Type a plain :
          \u201csolver\u201d: z3    | Type a straight quote
          s\u043elver: z3       | cyrillic small letter o
          a: b: c           | Correct the YAML
          """)
  void namesAMistakeWithItsLine(String line, String message) {
    assertThatThrownBy(() -> read(("jobs: 1\r\n" + line + "\r\n").getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(UserException.class)
        .hasMessageStartingWith("nopol.yml, line 2: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jobs: 1                   | CONDITION VALUE
          edits: [condition]        | CONDITION
          edits: Value              | VALUE
          edits: condition, value   | CONDITION VALUE
          """)
  void editsNamesWhatAPatchMayBe(String line, String allowed) throws IOException {
    assertThat(read(line.getBytes(StandardCharsets.UTF_8)).edits())
        .map(AllowedEdit::name)
        .containsExactlyInAnyOrder(allowed.split(" "));
  }

  @Test
  void namesALookAlikeAboveTheLineThatFailsButNoneInAComment() {
    assertThatThrownBy(() -> read("jobs:\u00a02\ntimeout: 5m".getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("In line 1, column 6 holds U+00A0");
    assertThatThrownBy(() -> read("jobs: 0 # \u2013 few".getBytes(StandardCharsets.UTF_8)))
        .hasMessageEndingWith("not '0'.");
  }

  @Test
  void aPastedValueMeansWhatItLooksLike() throws IOException {
    String pasted =
        """
        exclude:
          -\u00a0legacy/\u200b
          -\u00a0\u201c*Generated.java\u201d
          - "kept\u00a0apart"
        build-arguments: -Pci\u00a0-q
        """;
    Configuration read = read(pasted.getBytes(StandardCharsets.UTF_8));

    assertThat(read.buildArguments()).containsExactly("-Pci", "-q");
    assertThat(List.of("legacy/A.java", "p/AGenerated.java", "kept\u00a0apart/A.java"))
        .allMatch(read::excludes);
  }

  @Test
  void anotherCodePageMattersOnlyInAValue() throws IOException {
    assertThat(read("# Réglages\njobs: 2".getBytes(StandardCharsets.ISO_8859_1)).jobs())
        .isEqualTo(2);
    assertThatThrownBy(
            () -> read("jobs: 2\nexclude: données".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("line 2: this value is not UTF-8");
  }

  private Configuration read(byte[] content) throws IOException {
    return Configuration.read(Files.write(folder.resolve("nopol.yml"), content), "nopol.yml");
  }
}
