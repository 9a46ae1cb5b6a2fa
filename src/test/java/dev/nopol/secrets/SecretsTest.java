package dev.nopol.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.TempFolder;
import dev.nopol.base.Tools;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.report.ResultJson;
import dev.nopol.report.Samples;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  private static final String TOKEN = "made-up-Zq81xW0pL4kV";
  private static final String MAIN = "src/main/java/example/Percentile.java";
  private static final String TEST_FILE = "src/test/java/example/PercentileTest.java";
  private static final String TEST = "example.PercentileTest#upperQuartile";
  private static final String READS_TOKEN =
      "class PercentileTest { String t = System.getenv(\"API_TOKEN\"); }";

  @TempDir Path temp;

  @Provide
  Arbitrary<String> tokens() {
    return Arbitraries.strings()
        .alpha()
        .numeric()
        .withChars("-_/+=")
        .ofMinLength(16)
        .ofMaxLength(40)
        .filter(
            token ->
                token.chars().map(Character::toLowerCase).distinct().count() > 8
                    && !token.startsWith("/"));
  }

  @Property(tries = 60, seed = "1")
  void noFormOfAKnownValueShowsInAnyField(
      @ForAll("tokens") String token, @ForAll @IntRange(max = 8) int from) {
    Secrets secrets =
        new Secrets(
            RepositoryText.NONE, Path.of("/copy"), Map.of("DEPLOY_TOKEN", token), List.of());
    for (String form :
        List.of(
            token,
            token.substring(from, from + 8),
            token.toUpperCase(Locale.ROOT),
            HexFormat.of().formatHex(token.getBytes(UTF_8)),
            Base64.getEncoder()
                .encodeToString(("user:".substring(from % 3) + token).getBytes(UTF_8)))) {
      String json = ResultJson.write(secrets.redact(Samples.recording(form, "\"" + form + "\"")));
      assertThat(json).doesNotContain(form.substring(form.length() - 8)).contains("***");
      assertThat(secrets.redact("Dropped " + form)).doesNotContain(form);
    }
  }

  /** If two values give the same report, it tells nothing of them, however they were derived. */
  @Property(tries = 40, seed = "1")
  void whatAnExposedTestSawMakesNoDifference(
      @ForAll("derived") String one, @ForAll("derived") String other) throws IOException {
    try (TempFolder folder = TempFolder.create()) {
      Secrets secrets = secrets(folder.path(), Map.of("API_TOKEN", TOKEN), TEST_FILE, READS_TOKEN);
      assertThat(secrets.redact(recording(one))).isEqualTo(secrets.redact(recording(other)));
      assertThat(secrets.redact("Dropped x == " + one)).isEqualTo("Dropped ***");
    }
  }

  @Provide
  Arbitrary<String> derived() {
    return Arbitraries.oneOf(
        Arbitraries.integers().between(2, 999_999).map(String::valueOf),
        Arbitraries.chars().range('A', 'Z').map(character -> "'" + character + "'"),
        Arbitraries.strings()
            .withCharRange('F', 'Z')
            .numeric()
            .ofMinLength(1)
            .ofMaxLength(9)
            .map(text -> '"' + text + '"'));
  }

  @Test
  void anOrdinaryTestKeepsEveryValue() throws IOException {
    Secrets secrets =
        secrets(
            temp,
            Map.of(
                "API_TOKEN",
                TOKEN,
                "FRONTEND",
                "noninteractive",
                "CI",
                "true",
                "GITHUB_SHA",
                "89abcdef0123456789"),
            TEST_FILE,
            "class PercentileTest { boolean ci = System.getenv(\"CI\") != null; String s = System.getenv(\"UNSET\"); }",
            "src/test/java/example/OtherTest.java",
            READS_TOKEN.replace("Percentile", "Other"));
    secrets.saw(List.of(ran("example.PercentileTest", 0), ran("example.OtherTest", 1)));
    for (Result result :
        List.of(
            Samples.repaired(),
            Samples.changedBehaviour(),
            recording("\"an interactive total of 42\""))) {
      assertThat(secrets.redact(result.withNotes(List.of())).patches()).isEqualTo(result.patches());
      assertThat(secrets.redact(result).failingTests()).isEqualTo(result.failingTests());
      assertThat(secrets.redact(result).diagnosis()).isEqualTo(result.diagnosis());
    }
  }

  @Test
  void aWordThatIsAVariablesNameByChanceExposesNothing() throws IOException {
    Map<String, String> environment = Map.of("tag", "nightly-build");
    String test = "example.PercentileTest#upperQuartile";
    String code = "class PercentileTest { String s = %s(\"tag\"); }";
    assertThat(
            secrets(
                    Files.createDirectory(temp.resolve("a")),
                    environment,
                    TEST_FILE,
                    code.formatted("parse"))
                .exposes(test))
        .isFalse();
    assertThat(
            secrets(
                    Files.createDirectory(temp.resolve("b")),
                    environment,
                    TEST_FILE,
                    code.formatted("System.getenv"))
                .exposes(test))
        .isTrue();
  }

  @Test
  void aNamesakeOutsideTheBuildExposesNothing() throws IOException {
    Secrets secrets =
        secrets(
            temp,
            Map.of("API_TOKEN", TOKEN),
            "a/src/test/java/Fixtures.java",
            READS_TOKEN,
            "b/" + TEST_FILE,
            "class PercentileTest {}");
    Path copy = temp.resolve("copy");
    for (String folder : List.of("a", "b")) {
      Module module =
          new Module(
              "m", copy.resolve(folder), List.of(), copy, List.of(), List.of(), UTF_8, 17, null);
      secrets.learn(new Project(copy, copy, List.of(module)), new LineIndex(List.of()));
      assertThat(secrets.exposes(TEST)).isEqualTo(folder.equals("a"));
    }
  }

  @Test
  void anArgLineIsShownUnlessItCarriesASecret() {
    String plain = "-XX:+NoSuchFlag";
    String agent = "-javaagent:a.jar=token=correct-horse";
    assertThat(withArgLine(plain).redact("Ran " + plain)).contains(plain);
    assertThat(withArgLine(agent).redact("Ran " + agent)).doesNotContain("correct-horse");
  }

  private static Secrets withArgLine(String flags) {
    return new Secrets(
        RepositoryText.NONE, Path.of("/copy"), Map.of(), List.of("-DargLine=" + flags));
  }

  @Test
  void anExposedTestKeepsWhatTheRepositoryHoldsAndSaysWhy() throws IOException {
    Secrets secrets =
        secrets(temp, Map.of("API_TOKEN", TOKEN), TEST_FILE, READS_TOKEN + " // \"guest\"");
    Result result = secrets.redact(Samples.recording("guest", "\"guest\""));
    assertThat(result.failingTests().get(0).message())
        .isEqualTo("java.lang.AssertionError: expected:<***> but was:<guest>");
    assertThat(result.patches().get(1).evidence().rows().get(0).values())
        .containsValue("\"guest\"");
    assertThat(result.notes()).anyMatch(note -> note.contains("the variable `API_TOKEN`"));
    Diagnosis diagnosis = secrets.redact(Samples.changedBehaviour()).diagnosis();
    assertThat(diagnosis.summary())
        .isEqualTo(
            "`Percentile.java:23` changes what `PercentileTest#upperQuartile` sees, from `***` to `***`.");
    assertThat(diagnosis.testUpdate()).isNull();
    assertThat(diagnosis.undo()).isNotNull();
  }

  @Test
  void aPatchWithARecordedValueIsDroppedAndIsNoRepair() throws IOException {
    Secrets secrets = secrets(temp, Map.of("API_TOKEN", TOKEN), TEST_FILE, READS_TOKEN);
    assertThat(secrets.redact(Samples.repaired()).status()).isEqualTo(Status.REPAIRED);
    Result result = secrets.redact(recording("'Z'").withStatus(Status.REPAIRED, null));
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.reason()).contains("withheld");
    assertThat(result.patches()).noneMatch(patch -> patch.diff().contains("'Z'"));
    assertThat(secrets.mayShow(edit("n > 40", "n >= 41 && m > 0"))).isTrue();
    assertThat(secrets.mayShow(edit("n > 40", "n > 20"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      class PercentileTest { String t = env("API_TOKEN"); }                        |                              |
      class PercentileTest { String t = System.getenv("API_" + name); }            |                              |
      class PercentileTest { @Value("${api.token}") String t; }                    |                              |
      class PercentileTest { Object all = System.getenv(); }                       |                              |
      class PercentileTest { int t = Integer.getInteger("shop.pin"); }             |                              |
      class PercentileTest { String t = System.getProperty("agent.code"); }        |                              |
      class PercentileTest { String t = System.getenv("WHERE"); }                  |                              |
      class PercentileTest { String t = Files.readString(Path.of("HOME/.key")); }  |                              |
      class PercentileTest { File f = new File(getProperty("user.home"), ".key"); }|                              |
      class PercentileTest { Object env = Dotenv.load(".env"); }                   |                              |
      class PercentileTest extends Base {}   | src/test/java/Base.java        | class Base { String t = getenv("API_TOKEN"); }
      class PercentileTest { Object t = getenv(Names.T); } | src/main/java/Names.java | class Names { String T = "API_TOKEN"; }
      class PercentileTest {}                | src/main/java/example/Percentile.java | class Percentile { String t = getenv("API_TOKEN"); }
      class PercentileTest {}                | src/test/resources/application.yml | key: ${API_TOKEN:none}
      """)
  void findsEachWayToRead(String test, String otherFile, String other) throws IOException {
    Path home = Files.createDirectory(temp.resolve("home"));
    Files.writeString(home.resolve(".key"), "made-up-key-in-a-file\n");
    Map<String, String> environment =
        Map.of(
            "API_TOKEN",
            TOKEN,
            "HOME",
            home.toString(),
            "WHERE",
            home + "/.key",
            "JAVA_TOOL_OPTIONS",
            "-Dagent.code=77");
    Secrets secrets =
        secrets(
            temp,
            environment,
            TEST_FILE,
            test.replace("HOME", home.toString()),
            ".env",
            "PASSWORD=made-up-too",
            otherFile == null ? "README.md" : otherFile,
            other == null ? "" : other);
    secrets.saw(List.of(ran("example.PercentileTest", 0)));
    assertThat(secrets.exposes(TEST)).isTrue();
    assertThat(secrets.mask("made-up-key-in-a-file").equals("***"))
        .isEqualTo(test.matches(".*(\\.key|WHERE).*"));
  }

  @Test
  void mainCodeExposesOnlyTheTestsThatExecuteIt() throws IOException {
    Secrets secrets =
        secrets(
            temp,
            Map.of("API_TOKEN", TOKEN),
            MAIN,
            "class Percentile { String t = getenv(\"API_TOKEN\"); }");
    secrets.saw(List.of(ran("example.PercentileTest", 0), ran("example.OtherTest", 1)));
    assertThat(secrets.exposes(TEST)).isTrue();
    assertThat(secrets.exposes("example.OtherTest#upperQuartile")).isFalse();
  }

  @Test
  void whatGitIgnoresAndWhatALinkLeadsToIsNotTheRepositorys() throws IOException {
    Path root = Files.createDirectory(temp.toRealPath().resolve("repository"));
    Files.writeString(root.resolve(".gitignore"), "local/\n");
    Files.createSymbolicLink(root.resolve("key.pem"), Files.writeString(temp.resolve("key"), "k"));
    Tools.commitAll(root);
    Files.writeString(Files.createDirectory(root.resolve("local")).resolve("db.properties"), "p");
    Files.writeString(root.resolve("expected.txt"), "not yet committed");
    RepositoryText repository = RepositoryText.of(root, root, Set.of(".gitignore", "key.pem"));
    assertThat(repository.ignored()).containsExactlyInAnyOrder("local/db.properties", "key.pem");
    assertThat(repository.holds("not yet committed")).isTrue();
  }

  @Test
  void aBuildsOutputKeepsItsPathsAndLosesPasswords() {
    Secrets secrets =
        new Secrets(
            RepositoryText.NONE,
            Path.of("/copy"),
            Map.of("SDK", temp.toString()),
            List.of("-Drepo.password=made-up-9"));
    assertThat(secrets.mask(temp + ": 401 for made-up-9 at https://kim:other@repo.example/x"))
        .isEqualTo(temp + ": 401 for *** at https://kim:***@repo.example/x");
  }

  private static Result recording(String literal) {
    return Samples.recording(literal.replaceAll("['\"]", ""), literal);
  }

  private static List<Edit> edit(String before, String after) {
    return List.of(
        new Edit(Edit.Kind.CONDITION, MAIN, 1, before, after, List.of(before), List.of(after)));
  }

  private static TestResult ran(String className, int line) {
    return new TestResult(
        new TestId("m", className, "upperQuartile", ""),
        Outcome.FAILED,
        null,
        0,
        0,
        new int[] {line},
        new byte[0]);
  }

  /** Takes each file's path and then its text. */
  private static Secrets secrets(Path folder, Map<String, String> environment, String... files)
      throws IOException {
    Path root = folder.toRealPath().resolve("repository");
    List<String> names = new ArrayList<>(List.of(MAIN));
    for (int i = 0; i < files.length; i += 2) {
      Files.createDirectories(root.resolve(files[i]).getParent());
      Files.writeString(root.resolve(files[i]), files[i + 1]);
      names.add(files[i]);
    }
    Path copy = folder.resolve("copy");
    Secrets secrets =
        new Secrets(
            new RepositoryText(root, names, Set.of(".env")),
            copy,
            environment,
            List.of("-Dshop.pin=482"));
    Module module =
        new Module(
            "m",
            copy,
            List.of(copy.resolve("src/main/java")),
            copy,
            List.of(),
            List.of(),
            UTF_8,
            17,
            null);
    secrets.learn(
        new Project(copy, copy, List.of(module)),
        new LineIndex(
            List.of(
                new SourceLine(copy.resolve(MAIN), 1),
                new SourceLine(copy.resolve("src/main/java/Other.java"), 1))));
    return secrets;
  }
}
