package dev.nopol.github.red;

import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a failed job's log tells. It is empty if it cannot be had, and is never trusted. */
final class JobLog {
  /** Surefire, Ant and JUnit 4; Gradle; JUnit's console; TestNG; any assertion. */
  private static final Pattern TESTS_FAILED =
      Pattern.compile(
          "Tests run: \\d+, +Failures: ([1-9]|0, Errors: [1-9])|<<< (FAILURE|ERROR)"
              + "|There (are test failures|were failing tests)"
              + "|Failed to execute goal \\S{0,200}(surefire|failsafe)"
              + "|\\d tests? completed, \\d+ failed|task '[^'\\n]{0,200}[tT]est\\w{0,50}'\\.?\\s"
              + "|[1-9]\\d{0,9} (tests|containers) failed|Total tests run: .{0,60}Failures: [1-9]"
              + "|Assertion(Failed)?Error|ComparisonFailure");

  private static final Pattern CHECK_OF_TESTS =
      Pattern.compile("task '[^'\\n]{0,200}:(compile|check\\w{0,20}|pmd|spot\\w{0,20})\\w*'");
  private static final Pattern BUILD_TOOL_FAILED =
      Pattern.compile("Failed to execute goal|BUILD FAIL(URE|ED)|The build could not read");

  /** These goals and tasks talk to servers, and Nopol never runs them. */
  private static final Pattern DELIVERY_FAILED =
      Pattern.compile(
          "(?i)(Failed to execute goal |failed for task '[^'\\n]{0,200}:(?=\\w+'))(\\S{0,200}[:-])?"
              + "(deploy|release|publish|upload|staging|gpg|sign|sonar|coveralls|jib|docker)");

  private static final Pattern MAY_RUN_TESTS =
      Pattern.compile(
          "(?i)test|verify|build|mvn|maven|gradle|bazel|\\.sh\\b|\\b(ant|ci|make|check)\\b");
  private static final Pattern COLOUR = Pattern.compile("\u001b\\[[\\d;]*m");

  private static final Pattern MAVENS_JDK =
      Pattern.compile("Java version: (?:1\\.)?(\\d{1,2})\\S{0,20}, vendor");
  private static final Pattern JAVA_HOME = Pattern.compile("JAVA_HOME: (.{0,300})");
  private static final Pattern JDK_FOLDER =
      Pattern.compile(
          "(?i)(?:j[dr][ke][\\w+]{0,20}?|temurin|java)[/\\\\-](?:1\\.)?(\\d{1,2})(?!\\d)");
  private static final Pattern IMAGE = Pattern.compile("Image: ubuntu-(\\d\\d\\.04)");
  private static final Map<String, Integer> JDK_OF_IMAGE =
      Map.of("22.04", 11, "24.04", 17, "26.04", 25);

  /** As actions/checkout fetches it. */
  private static final Pattern MERGE =
      Pattern.compile("\\+([0-9a-f]{40}):refs/remotes/pull/\\d+/merge");

  /** Where a job failed; what is likeliest to get a repair comes first. */
  enum Failure {
    /** The log names failed tests. */
    TESTS,
    /** The log does not say, and the step may run tests. */
    UNCLEAR,
    /** Maven or Gradle failed at something else, such as compiling or a check of the format. */
    BUILD,
    ELSEWHERE
  }

  private final String text;

  JobLog(String raw) {
    text = COLOUR.matcher(raw).replaceAll("");
  }

  boolean isMissing() {
    return text.isEmpty();
  }

  Failure failure(String step) {
    if (TESTS_FAILED.matcher(CHECK_OF_TESTS.matcher(text).replaceAll("")).find()) {
      return Failure.TESTS;
    }
    if (BUILD_TOOL_FAILED.matcher(text).find()) {
      return DELIVERY_FAILED.matcher(text).find() ? Failure.ELSEWHERE : Failure.BUILD;
    }
    // A script may have sent the build's output to a file.
    return isMissing() || MAY_RUN_TESTS.matcher(step).find() ? Failure.UNCLEAR : Failure.ELSEWHERE;
  }

  /** The release of Java that ran the build, or 0. */
  int jdk() {
    Optional<String> home = last(JAVA_HOME);
    return last(MAVENS_JDK)
        .or(() -> home.flatMap(path -> first(JDK_FOLDER, path)))
        .map(Integer::valueOf)
        .or(() -> home.isPresent() ? Optional.empty() : first(IMAGE, text).map(JDK_OF_IMAGE::get))
        .orElse(0);
  }

  /** The merge commit that the job checked out; empty if it took a branch or a head. */
  Optional<String> mergeCommit() {
    return first(MERGE, text);
  }

  private Optional<String> last(Pattern pattern) {
    return pattern.matcher(text).results().map(JobLog::group).reduce((earlier, later) -> later);
  }

  private static Optional<String> first(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(JobLog::group).findFirst();
  }

  private static String group(MatchResult match) {
    return match.group(1);
  }
}
