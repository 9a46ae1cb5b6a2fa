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
public record BuildRequest(Map<String, String> settings) {
  /** The system property that names the file's folder. */
  public static final String PROPERTY = "nopol.request";

  /** Which sources the build must compile; it may take the others as they were compiled. */
  public enum Stale {
    NONE,
    EDITED,
    ALL_MAIN
  }

  /** Builds up to the tests, and writes down facts about each module in place of running them. */
  public static BuildRequest describe() {
    return new BuildRequest(Map.of("kind", "describe"));
  }

  /** Writes down what each compilation would get, and compiles nothing. */
  public static BuildRequest outline() {
    return new BuildRequest(Map.of("kind", "outline"));
  }

  /**
   * Runs tests to the end, whichever fail, and leaves JUnit XML reports.
   *
   * @param only the classes to run; empty for all
   * @param styleChecks true also runs those that the build has after its tests; false runs none
   */
  public static BuildRequest test(
      List<String> only,
      List<String> skipped,
      List<String> jvmArguments,
      Stale stale,
      boolean styleChecks) {
    return new BuildRequest(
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
  public BuildRequest withHeapOptions(String options) {
    Map<String, String> more = new HashMap<>(settings);
    more.put("heapOptions", options);
    return new BuildRequest(Map.copyOf(more));
  }

  /** Lets the formatters rewrite at least these files. */
  public static BuildRequest format(Collection<Path> files) {
    return new BuildRequest(Map.of("kind", "format", "files", list(files)));
  }

  void writeTo(Path folder) throws IOException {
    Properties values = new Properties();
    values.putAll(settings);
    try (OutputStream file = Files.newOutputStream(folder.resolve("request.properties"))) {
      values.store(file, null);
    }
  }

  private static String list(Collection<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining("\0"));
  }
}
