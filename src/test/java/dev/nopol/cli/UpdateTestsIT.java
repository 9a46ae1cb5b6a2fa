package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.report.ResultJson;
import dev.nopol.result.Diagnosis.ChangedValue;
import dev.nopol.result.Diagnosis.NotUpdated;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code --update-tests}. In the fixture, {@code <<old||new>>} marks what must change, and a
 * comment {@code left:} marks a line that must be named, with words of the reason.
 */
class UpdateTestsIT {
  private static final Path FIXTURE = Path.of("src/test/fixtures/outdated");
  private static final Pattern CHANGE = Pattern.compile("(?s)<<(.*?)\\|\\|(.*?)>>");
  private static final String LEFT = "// left: ";

  @TempDir Path temp;
  private final Map<String, String> expected = new TreeMap<>();
  private Invocation run;

  @Test
  void valuesChangeWhereTheyAreWrittenAndTheRestIsNamed() throws IOException {
    write("jupiter", "test", text -> text);

    Result result =
        update(
            plainJavac("junit-(jupiter|platform)|opentest|assertj|mockito|byte-buddy|objenesis"));

    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.timings()).doesNotContainKey("search");
    List<String> lines = expected.getOrDefault("test/store/RefusedTest.java", "").lines().toList();
    List<NotUpdated> leftOut = result.diagnosis().notUpdated();
    assertThat(leftOut)
        .as(run.out())
        .hasSize((int) lines.stream().filter(it -> it.contains(LEFT)).count());
    for (NotUpdated test : leftOut) {
      assertThat(test.file()).isEqualTo("test/store/RefusedTest.java");
      assertThat(test.reason())
          .as(test.toString())
          .contains(lines.get(test.line() - 1).replaceFirst(".*" + LEFT, ""));
    }
  }

  @Test
  void windowsLineEndsAndTabsStayInAJUnit4Project() throws IOException {
    write("junit4", "test", text -> text.replace("\n", "\r\n").replace("    ", "\t"));

    Result result = update(plainJavac("junit-4|hamcrest"));

    assertThat(result.status()).as(run.out()).isEqualTo(Status.REPAIRED);
    assertThat(result.diagnosis().testUpdate().values())
        .contains(
            new ChangedValue(
                "test/store/OldStyleTest.java", 24, "store.OldStyleTest#hamcrest", "5", "6"));
    assertThat(run.out()).startsWith("Updated").containsPattern("OldStyleTest.java:24 +5 +6\n");
  }

  @Test
  void mavenProvesTheUpdateOfATestNgProject() throws IOException {
    write("testng", "src/test/java", text -> text);
    Files.createDirectories(temp.resolve("project/src/main/java"));
    Files.move(temp.resolve("project/src/store"), temp.resolve("project/src/main/java/store"));
    Files.copy(FIXTURE.resolve("pom.xml"), temp.resolve("project/pom.xml"));

    assertThat(update(List.of()).status()).as(run.out()).isEqualTo(Status.REPAIRED);
  }

  @Test
  void aHelperMayLieInAModuleThatOnlyServesTests() throws IOException {
    Workspace user = Workspace.copyOf("src/test/fixtures/two-modules", temp);
    user.edit(
        "core/pom.xml",
        "</project>",
        "<dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version></dependency></dependencies></project>");
    user.write(
        "core/src/main/java/core/Checks.java",
        """
        package core;

        public abstract class Checks {
          protected void shows(String word, String loud) {
            org.junit.Assert.assertEquals(loud, word.toUpperCase());
          }
        }
        """
            .getBytes(UTF_8));
    String test = "app/src/test/java/app/SignTest.java";
    String text =
        """
        package app;

        public class SignTest extends core.Checks {
          @org.junit.Test public void open() { shows("open", "%s"); }
        }
        """;
    user.write(test, text.formatted("Open").getBytes(UTF_8));
    expected.put(test, text.formatted("OPEN"));

    assertThat(update(List.of()).status()).as(run.out()).isEqualTo(Status.REPAIRED);
  }

  private void write(String tests, String folder, UnaryOperator<String> saved) throws IOException {
    Path store = Files.createDirectories(temp.resolve("project/src/store"));
    Files.copy(FIXTURE.resolve("src/store/Store.java"), store.resolve("Store.java"));
    Path target = Files.createDirectories(temp.resolve("project").resolve(folder).resolve("store"));
    try (Stream<Path> files = Files.list(FIXTURE.resolve(tests).resolve("store"))) {
      for (Path file : files.toList()) {
        String text = Files.readString(file);
        Files.writeString(
            target.resolve(file.getFileName()), saved.apply(CHANGE.matcher(text).replaceAll("$1")));
        expected.put(
            folder + "/store/" + file.getFileName(),
            saved.apply(CHANGE.matcher(text).replaceAll("$2")));
      }
    }
  }

  private Result update(List<String> layout) throws IOException {
    Path project = temp.resolve("project");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "repair", project.toString(), "--update-tests", "--out=" + temp.resolve("out")));
    arguments.addAll(layout);
    run = Invocation.of(arguments.toArray(String[]::new));
    for (Map.Entry<String, String> file : expected.entrySet()) {
      assertThat(Files.readString(project.resolve(file.getKey())).split("(?<=\n)"))
          .as(run.out())
          .containsExactly(file.getValue().split("(?<=\n)"));
    }
    Result result = ResultJson.read(Files.readAllBytes(temp.resolve("out/result.json")));
    assertThat(run.exitCode()).isEqualTo(result.status().exitCode());
    return result;
  }

  /** Takes the libraries whose names match from our own class path. */
  private static List<String> plainJavac(String libraries) {
    String classpath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry -> Path.of(entry).getFileName().toString().matches("(" + libraries + ").*"))
            .collect(Collectors.joining(File.pathSeparator));
    return List.of("--sources=src", "--test-sources=test", "--classpath=" + classpath);
  }
}
