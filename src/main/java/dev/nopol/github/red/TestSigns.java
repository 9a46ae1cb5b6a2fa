package dev.nopol.github.red;

import java.util.regex.Pattern;

/** Tells from a failed job's log and step whether tests may be what failed. In doubt they are. */
final class TestSigns {
  /** Surefire, Ant and JUnit 4; Gradle; JUnit's console; TestNG; any assertion. */
  private static final Pattern TESTS_FAILED =
      Pattern.compile(
          "Tests run: \\d+, +Failures: ([1-9]|0, Errors: [1-9])|<<< (FAILURE|ERROR)"
              + "|There (are test failures|were failing tests)"
              + "|Failed to execute goal \\S{0,200}(surefire|failsafe)"
              + "|\\d tests? completed, \\d+ failed|task '[^'\\n]{0,200}[tT]est\\w{0,50}'\\.?\\s"
              + "|[1-9]\\d{0,9} (tests|containers) failed|Total tests run: .{0,60}Failures: [1-9]"
              + "|Assertion(Failed)?Error|ComparisonFailure");

  private static final Pattern COMPILE_TASK =
      Pattern.compile("task '[^'\\n]{0,200}:(compile|checkstyle|pmd|spotbugs)\\w*'");
  private static final Pattern BUILD_TOOL_FAILED =
      Pattern.compile("Failed to execute goal|BUILD FAIL(URE|ED)");
  private static final Pattern MAY_RUN_TESTS =
      Pattern.compile(
          "(?i)test|verify|build|mvn|maven|gradle|bazel|\\.sh\\b|\\b(ant|ci|make|check)\\b");
  private static final Pattern COLOUR = Pattern.compile("\u001b\\[[\\d;]*m");

  private TestSigns() {}

  static boolean testsMayHaveFailed(String step, String log) {
    String plain = COMPILE_TASK.matcher(COLOUR.matcher(log).replaceAll("")).replaceAll("");
    if (TESTS_FAILED.matcher(plain).find()) {
      return true;
    }
    // A script may have sent the build's words to a file.
    return !BUILD_TOOL_FAILED.matcher(plain).find() && MAY_RUN_TESTS.matcher(step).find();
  }
}
