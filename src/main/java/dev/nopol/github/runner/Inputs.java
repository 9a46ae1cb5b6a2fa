package dev.nopol.github.runner;

import dev.nopol.base.Durations;
import dev.nopol.base.Shard;
import dev.nopol.base.UserException;
import dev.nopol.result.Confidence;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that action.yml declares, checked. An empty text means that the input was not given.
 *
 * @param directory the project's folder in the repository, without a final slash; empty for the
 *     root
 * @param title a pull request's title, with the places {change} and {class}
 * @param signOff "true" for the commit's author, a name with its address, or empty for nobody
 */
public record Inputs(
    String token,
    Step step,
    String command,
    String directory,
    String javaVersion,
    @Nullable Duration timeout,
    Confidence minConfidence,
    List<String> labels,
    List<String> reviewers,
    boolean draft,
    String title,
    String signOff,
    boolean commentOnChanges,
    boolean dryRun,
    Shard shard,
    String runs,
    String results,
    String reports,
    String mavenDirectory,
    List<String> buildArguments,
    List<String> passEnv) {

  /** The part of the work that this job does. */
  public enum Step {
    ALL,
    REPAIR,
    PUBLISH,
    REACT
  }

  public static Inputs from(Environment environment) {
    Reader in = new Reader(environment);
    Step step = Step.valueOf(in.oneOf("step", "all", "repair", "publish", "react"));
    if (step == Step.ALL && environment.onRunner()) {
      throw invalid("step", "all", "repair, and publish from another job");
    }
    Shard shard = shard(in.matching("shard", "\\d{1,3}/\\d{1,3}", "I/N, such as 2/4"));
    if (shard.count() > 1 && step == Step.ALL) {
      throw new UserException(
          "The input `shard` needs `step: repair`, and one `step: publish` job after all shards.");
    }
    String title =
        in.matching(
            "title",
            "([^{}\\p{Cc}]|\\{change}|\\{class}){1,150}",
            "one line, in which braces hold only {change} or {class}");
    String signOff =
        in.matching(
            "sign-off",
            "(?i)true|false|[^<>\\p{Cc}]+ <[^<>\\s]+@[^<>\\s]+>",
            "true, false, or a name and an address, such as A Bot <bot@example.com>");
    String results = in.text("results");
    return new Inputs(
        in.text("github-token"),
        step,
        in.oneOf("command", "auto", "repair", "scan").toLowerCase(Locale.ROOT),
        directory(in.text("working-directory")),
        in.matching("java-version", "\\d{1,3}(\\.[\\dx]+)*", "a Java release, such as 21"),
        in.duration("timeout"),
        Confidence.valueOf(in.oneOf("min-confidence", "medium", "low", "high")),
        in.list("labels", "[,\\n]"),
        in.list("reviewers", "[,\\s]"),
        in.oneOf("draft", "false", "true").equals("TRUE"),
        title.isEmpty() ? "{change}" : title,
        signOff.equalsIgnoreCase("false") ? "" : signOff,
        in.oneOf("comment-on-changes", "true", "false").equals("TRUE"),
        in.oneOf("dry-run", "false", "true").equals("TRUE"),
        shard,
        in.matching("runs", "[1-9]\\d{0,5}", "a whole number from 1"),
        results.isEmpty() ? "nopol-results" : results,
        in.text("reports"),
        in.text("maven-directory"),
        in.list("build-arguments", "\\n"),
        in.list("pass-env", "[,\\s]"));
  }

  @Override
  public String toString() {
    return "Inputs[step=" + step + "]"; // Never the token.
  }

  private static String directory(String input) {
    Path path = Path.of(input).normalize();
    if (path.isAbsolute() || path.startsWith("..")) {
      throw invalid("working-directory", input, "a folder of the repository, relative to its root");
    }
    return path.toString();
  }

  private static Shard shard(String input) {
    int slash = input.indexOf('/');
    try {
      return slash < 0
          ? Shard.WHOLE
          : new Shard(
              Integer.parseInt(input.substring(0, slash)),
              Integer.parseInt(input.substring(slash + 1)));
    } catch (IllegalArgumentException outOfRange) {
      throw invalid("shard", input, "I/N with I from 1 to N");
    }
  }

  private static UserException invalid(String name, String value, String expected) {
    return new UserException(
        "The input `%s` is `%s`. Set it to %s.".formatted(name, value, expected));
  }

  private record Reader(Environment environment) {
    String text(String name) {
      return environment.get("INPUT_" + name.toUpperCase(Locale.ROOT)).orElse("");
    }

    String matching(String name, String pattern, String expected) {
      String value = text(name);
      if (!value.isEmpty() && !value.matches(pattern)) {
        throw invalid(name, value, expected);
      }
      return value;
    }

    @Nullable Duration duration(String name) {
      String value = text(name);
      return value.isEmpty()
          ? null
          : Durations.parse(value)
              .orElseThrow(() -> invalid(name, value, "a duration, such as 90s, 10m or 1h30m"));
    }

    /** The chosen word in capitals; the first is the default. */
    String oneOf(String name, String... choices) {
      String value =
          matching(
              name, "(?i)" + String.join("|", choices), "one of " + String.join(", ", choices));
      return (value.isEmpty() ? choices[0] : value).toUpperCase(Locale.ROOT);
    }

    List<String> list(String name, String separator) {
      return Stream.of(text(name).split(separator))
          .map(String::strip)
          .filter(item -> !item.isEmpty())
          .toList();
    }
  }
}
