package dev.nopol.project.tool;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * What our code inside Maven or Gradle is to do in one run. It finds this in a file, and leaves its
 * answers beside that.
 */
public record Errand(Map<String, String> orders) {
  /** The system property that names the file's folder. */
  public static final String PROPERTY = "nopol.errand";

  /** Which sources the build must compile; it may take the others as they were compiled. */
  public enum Stale {
    NONE,
    EDITED,
    ALL_MAIN
  }

  /** Builds up to the tests, and writes down facts about each module in place of running them. */
  public static Errand describe() {
    return new Errand(Map.of("kind", "describe"));
  }

  /** Writes down what each compilation would get, and compiles nothing. */
  public static Errand outline() {
    return new Errand(Map.of("kind", "outline"));
  }

  /**
   * Runs tests to the end, whichever fail, and leaves JUnit XML reports.
   *
   * @param only the classes to run; empty for all
   * @param styleChecks true also runs those that the build has after its tests; false runs none
   */
  public static Errand test(
      List<String> only,
      List<String> skipped,
      List<String> jvmArguments,
      Stale stale,
      boolean styleChecks) {
    return new Errand(
        Map.of(
            "kind", "test",
            "only", list(only),
            "skipped", list(skipped),
            "jvmArguments", list(jvmArguments),
            "stale", stale.name(),
            "styleChecks", Boolean.toString(styleChecks)));
  }

  /**
   * The same with options for each test JVM that Maven forks; Gradle's have a small heap anyway.
   */
  public Errand withHeapOptions(String options) {
    Map<String, String> more = new HashMap<>(orders);
    more.put("heapOptions", options);
    return new Errand(Map.copyOf(more));
  }

  /** Lets the formatters rewrite at least these files. */
  public static Errand format(Collection<Path> files) {
    return new Errand(Map.of("kind", "format", "files", list(files)));
  }

  void writeTo(Path folder) throws IOException {
    Properties values = new Properties();
    values.putAll(orders);
    try (OutputStream file = Files.newOutputStream(folder.resolve("errand.properties"))) {
      values.store(file, null);
    }
  }

  private static String list(Collection<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining("\0"));
  }
}
