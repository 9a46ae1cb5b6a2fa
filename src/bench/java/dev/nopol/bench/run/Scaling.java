package dev.nopol.bench.run;

import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Grows {@code examples/percentile} in one way, and times its repair against {@code mvn test}. */
public record Scaling(Path home) {
  public static final String HEADER =
      "| Grown by | Size | First patch | Seconds | `mvn test` | Ratio | Peak MB |\n|---|---|---|---|---|---|---|";

  private static final Duration LIMIT = Duration.ofMinutes(11);
  private static final int TESTS_PER_CLASS = 100;

  /** What there is more of. */
  public enum Growth {
    NONE(1),
    /** Passing tests that all reach the faulty condition. */
    TESTS(2_000),
    /** Main classes with a condition each, all of which a failing test executes. */
    CLASSES(200),
    /** Executions of the faulty condition, in a passing test and before a failing test fails. */
    EXECUTIONS(1_000_000);

    private final int small;

    Growth(int small) {
      this.small = small;
    }

    public List<Integer> sizes() {
      return this == NONE ? List.of(small) : List.of(small, 10 * small);
    }
  }

  /** Measures one size, each command on a fresh copy, and returns a row of the table. */
  public String row(Growth growth, int size) throws IOException {
    String label = growth.name().toLowerCase(Locale.ROOT);
    Path out = home.resolve("target/benchmark-scale").resolve(label + "-" + size);
    TempFolder.delete(out);
    try (TempFolder folder = TempFolder.create()) {
      Path built = write(folder.path().resolve("built"), growth, size);
      Path repaired = write(folder.path().resolve("repaired"), growth, size);
      Timed maven =
          Timed.run(
              new ProcessBuilder("mvn", "-B", "test").directory(built.toFile()),
              out.resolve("maven.txt"),
              LIMIT,
              false);
      Timed nopol =
          Timed.run(
              new ProcessBuilder(
                  home.resolve("bin/nopol").toString(),
                  "repair",
                  repaired.toString(),
                  "--min-confidence=low",
                  "--out",
                  out.toString()),
              out.resolve("log.txt"),
              LIMIT,
              true);
      Result result = ResultJson.read(Files.readAllBytes(new OutputFolder(out).resultFile()));
      return String.format(
          Locale.ROOT,
          "| %s | %,d | %s | %.1f | %.1f | %.1f | %d |",
          label,
          size,
          result.patches().isEmpty()
              ? result.status().label()
              : "`" + result.patches().get(0).edits().get(0).after() + "`",
          nopol.seconds(),
          maven.seconds(),
          nopol.seconds() / maven.seconds(),
          nopol.peakMegabytes());
    }
  }

  private Path write(Path project, Growth growth, int size) throws IOException {
    Path example = home.resolve("examples/percentile");
    save(project.resolve("pom.xml"), Files.readString(example.resolve("pom.xml")));
    for (Path file : FileTrees.files(example.resolve("src"), ".java")) {
      save(project.resolve(example.relativize(file)), Files.readString(file));
    }
    Path main = project.resolve("src/main/java/example");
    Path tests = project.resolve("src/test/java/example");
    if (growth == Growth.TESTS) {
      for (int i = 0; i < size / TESTS_PER_CLASS; i++) {
        int first = i * TESTS_PER_CLASS;
        saveTest(
            tests,
            "Median" + i + "Test",
            lines(
                TESTS_PER_CLASS,
                n ->
                    "@Test void of%1$d() { assertEquals(%1$d, %2$s); }"
                        .formatted(first + n, medianAround(String.valueOf(first + n)))));
      }
    } else if (growth == Growth.CLASSES) {
      for (int i = 0; i < size; i++) {
        save(
            main.resolve("Step" + i + ".java"),
            """
            package example;
            class Step%d {
              static double clamp(double value) {
                if (value < 0) {
                  return 0;
                }
                return value;
              }
            }
            """
                .formatted(i));
      }
      String chain = lines(size, n -> "top = Step" + n + ".clamp(top);");
      saveTest(
          tests,
          "StepsTest",
          "double top = 3;\nvoid clamp() {"
              + chain
              + "}\n"
              + "@Test void median() { clamp(); assertEquals(3, "
              + medianAround("top")
              + "); }\n"
              + "@Test void quartile() { clamp(); assertEquals(3, "
              + quartileBelow("top")
              + "); }");
    } else if (growth == Growth.EXECUTIONS) {
      String loop =
          "for (int i = 0; i < "
              + size
              + "; i++) { assertEquals(i, "
              + medianAround("i")
              + "); }\n";
      // The long test is to be the only one that fails.
      Path own = tests.resolve("PercentileTest.java");
      save(own, Files.readString(own).replaceFirst("@Test(\\s+void upperQuartileOfThree)", "$1"));
      saveTest(
          tests,
          "LoopTest",
          "@Test void medians() {"
              + loop
              + "}\n@Test void quartile() {"
              + loop
              + "assertEquals(3, "
              + quartileBelow("3")
              + "); }");
    }
    return project;
  }

  private static String medianAround(String value) {
    return "Percentile.of(new double[] {%1$s - 1, %1$s, %1$s + 1}, 50)".formatted(value);
  }

  private static String quartileBelow(String value) {
    return "Percentile.of(new double[] {%1$s - 2, %1$s - 1, %1$s}, 75)".formatted(value);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static void saveTest(Path folder, String name, String body) throws IOException {
    save(
        folder.resolve(name + ".java"),
        """
        package example;
        import static org.junit.jupiter.api.Assertions.assertEquals;
        import org.junit.jupiter.api.Test;
        class %s {
        %s
        }
        """
            .formatted(name, body));
  }

  private static void save(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
