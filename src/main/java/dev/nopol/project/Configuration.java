package dev.nopol.project;

import dev.nopol.base.Durations;
import dev.nopol.git.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings in {@code .github/nopol.yml}; null and empty ones were not given.
 *
 * @param exclude the files to leave alone
 * @param edits what a patch may consist of; everything unless the file says otherwise
 */
public record Configuration(
    List<Glob> exclude,
    List<TestPattern> skipTests,
    List<String> buildArguments,
    @Nullable Duration timeout,
    @Nullable Integer jobs,
    @Nullable Integer maxPatches,
    @Nullable String solver,
    Set<AllowedEdit> edits) {
  /** Where the file may be, below a project or a repository. */
  public static final List<String> NAMES = List.of(".github/nopol.yml", ".github/nopol.yaml");

  public static final Configuration NONE =
      new Configuration(
          List.of(), List.of(), List.of(), null, null, null, null, Set.of(AllowedEdit.values()));
  private static final List<String> KEYS =
      List.of(
          "exclude",
          "skip-tests",
          "build-arguments",
          "timeout",
          "jobs",
          "max-patches",
          "solver",
          "edits");

  /** Not a path: a repository must not choose a program that runs with our environment. */
  private static final List<String> SOLVERS = List.of("cvc4", "cvc5", "z3", "embedded");

  /** The configuration of the first folder that has one. */
  public static Configuration find(List<Path> folders) {
    for (Path folder : folders) {
      for (String name : NAMES) {
        if (Files.exists(folder.resolve(name))) {
          return read(folder.resolve(name), name);
        }
      }
    }
    return NONE;
  }

  /**
   * Reads a file, which messages call {@code name}.
   *
   * @throws UserException with the line of the first mistake
   */
  public static Configuration read(Path file, String name) {
    return parse(YamlSettings.bytesOf(file, name), name);
  }

  /** Like {@link #read}, for a file that is not on disk. */
  public static Configuration parse(byte[] content, String name) {
    YamlSettings yaml = YamlSettings.parse(content, name, KEYS);
    Map<String, AllowedEdit> families = new TreeMap<>();
    NONE.edits.forEach(family -> families.put(family.label(), family));
    List<AllowedEdit> edits = yaml.choices("edits", families);
    return new Configuration(
        yaml.list("exclude", List::of).stream().map(Glob::of).toList(),
        yaml.list("skip-tests", Configuration::splitAtCommas).stream()
            .map(TestPattern::new)
            .toList(),
        yaml.list("build-arguments", Words::split),
        yaml.value("timeout", "a duration such as 90s, 10m or 1h30m", Durations::parse),
        yaml.value("jobs", "a whole number from 1", Configuration::count),
        yaml.value("max-patches", "a whole number from 1", Configuration::count),
        yaml.value(
            "solver",
            "one of " + String.join(", ", SOLVERS),
            text -> Optional.of(text.toLowerCase(Locale.ROOT)).filter(SOLVERS::contains)),
        edits == null ? NONE.edits : Set.copyOf(edits));
  }

  public boolean excludes(String relativePath) {
    return exclude.stream().anyMatch(glob -> glob.matches(relativePath));
  }

  /** Takes {@code package.Class#method}, or a class alone to ask about all of it. */
  public boolean skipsTest(String fullName) {
    return skipTests.stream().anyMatch(pattern -> pattern.covers(fullName));
  }

  private static List<String> splitAtCommas(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static Optional<Integer> count(String text) {
    return Optional.of(text)
        .filter(digits -> digits.matches("\\d{1,6}"))
        .map(Integer::valueOf)
        .filter(count -> count > 0);
  }
}
