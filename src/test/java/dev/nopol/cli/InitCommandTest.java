package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  private static final String CI =
      """
      name: CI
      on: [push, pull_request]
      jobs:
        test:
          runs-on: ubuntu-latest
          steps:
            - run: mvn -B verify
      """;
  private static final String STEP = "      - run: mvn -B verify\n";

  @TempDir Path root;
  private Path written;

  @BeforeEach
  void makeARepository() throws IOException {
    Tools.git(root, "init", "-q");
    Tools.git(root, "remote", "add", "origin", "git@github.com:OWNER/demo.git");
    write("pom.xml", "<project/>");
    write(".github/workflows/ci.yml", CI);
    written = root.resolve(".github/workflows/nopol.yml");
  }

  /** That one is linted, and run by act. */
  @Test
  void writesTheReadmesWorkflowAndNeverReplacesIt() throws IOException {
    write(
        ".github/workflows/release.yml",
        CI.replace("CI", "Release").replace("[push, pull_request]", "{push: {tags: [v*]}}"));
    write(".github/workflows/sonar.yml", CI.replace("CI", "SonarCloud"));
    write(".github/workflows/empty.yml", "");

    assertThat(init().out()).contains("create pull requests", "github.com/OWNER/nopol");
    String workflow = Files.readString(written);
    assertThat(Path.of("README.md")).content().contains("```yaml\n" + workflow + "```");

    Invocation again = init("--owner=other");
    assertThat(again.exitCode()).isEqualTo(3);
    assertThat(again.err()).contains("exists, and was left as it is");
    assertThat(written).hasContent(workflow);
  }

  @ParameterizedTest
  @CsvSource({
    "./mvnw -B clean install, true",
    "mvn -B package --file pom.xml, true",
    "mvn --show-version -Ddoclint=all, true",
    "mvn --version, false",
    "./gradlew, true",
    "chmod +x gradlew, false",
    "./gradlew --version, false",
    "mvn install -DskipTests && mvn verify, true",
    "./gradlew :app:check, true",
    "gradle build --scan, true",
    "./gradlew integrationTest, true",
    "mvn package -DskipTests, false",
    "mvn test-compile spotless:check, false",
    "./gradlew build -x test, false",
    "./gradlew spotlessCheck, false",
    "npm test, false"
  })
  void followsAWorkflowThatRunsTests(String command, boolean tests) throws IOException {
    write(".github/workflows/ci.yml", CI.replace("mvn -B verify", command));
    assertThat(init().out().contains("the name decided")).isEqualTo(!tests);
    assertThat(written).content().contains("workflows: [\"CI\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          - {uses: actions/setup-java@v5, with: {java-version: 1.8}}     | with: { java-version: '8' }
          - {uses: actions/setup-java@v5, with: {java-version: "8\\n21.0.2"}} | with: { java-version: '21' }
          - {uses: actions/setup-java@v5, with: {java-version: "${{ matrix.java }}"}} | nopol.yml@main
          - {uses: actions/setup-java@v5, with: {java-version: 26-ea}}   | with: { repair-in: job }
          - {run: mvn test, env: {KEY: "${{ secrets.KEY }}"}}            | with: { repair-in: job }
          - {run: mvn test, env: {KEY: "${{ secrets.SONAR_TOKEN }}"}}    | nopol.yml@main
          - {uses: a/coverage@v1, env: {KEY: "${{ secrets.KEY }}"}}      | nopol.yml@main
          """)
  void takesTheJdkAndTheEnvironmentFromTheJob(String step, String ending) throws IOException {
    write(".github/workflows/ci.yml", CI + "      " + step + "\n");
    assertThat(init().out().contains("uses: OWNER/nopol/job@main"))
        .isEqualTo(ending.contains("job"));
    assertThat(written).content().endsWith(ending + "\n");
  }

  @Test
  void followsACallerUnderItsEscapedNameInAFileSavedOnWindows() throws IOException {
    write(
        ".github/workflows/ci.yml",
        "\uFEFFname: C++ [x]\r\non:\r\n  pull_request:\r\njobs:\r\n  a:\r\n    uses: ./.github/workflows/b.yaml\r\n");
    write(
        ".github/workflows/b.yaml",
        CI.replace("[push, pull_request]", "workflow_call")
            + "    services: {db: {image: postgres}}\n");
    write("my lib/pom.xml", "<project/>");

    Invocation run =
        Invocation.of("init", root.resolve("my lib").toString(), "--owner=acme", "--ref=v0");

    assertThat(run.out()).contains("b.yaml has containers of its own");
    assertThat(written)
        .content()
        .contains(
            "workflows: [\"C\\\\+\\\\+ \\\\[x\\\\]\"]",
            "uses: acme/nopol/.github/workflows/nopol.yml@v0",
            "with: { repair-in: job, working-directory: \"my lib\" }");
  }

  @Test
  void saysWhatIsMissingAndWritesNothing() throws IOException {
    write(
        ".github/workflows/ci.yml",
        CI.replace(STEP, "      - run: ./ci.sh\n").replace("CI", "Main"));
    write(".github/workflows/torn.yml", "jobs: [");

    assertThat(init().err()).contains("Give --workflow one of: Main", "torn.yml is no valid YAML");
    assertThat(init("--workflow=Main", "--workflow=main").err()).contains("must be the name");
    assertThat(init("--owner=a/b").exitCode()).isEqualTo(2);
    assertThat(init("--ref=a: b").exitCode()).isEqualTo(2);
    assertThat(Invocation.of("init", root.resolve(".github").toString()).err())
        .contains("no pom.xml");
    Tools.git(root, "remote", "remove", "origin");
    assertThat(init("--workflow=Main").err()).contains("--owner");
    assertThat(written).doesNotExist();

    assertThat(init("--workflow=Main", "--owner=acme").exitCode()).isZero();
  }

  private Invocation init(String... options) {
    return Invocation.of(
        Stream.concat(Stream.of("init", root.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }
}
