package dev.nopol.backtest.pick;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells tests from main code by their paths, since old commits are not built to be picked.
 *
 * @param project the project's folder from the repository's root, empty or ending in a slash
 * @param testRoots the folders of {@code --test-sources} in the same form; empty for the usual ones
 */
public record SourceRoles(String project, List<String> testRoots) {
  private static final Pattern TEST_FOLDER =
      Pattern.compile(
          "(^|/)(src/(test[A-Z][^/]*|[^/]*Test|it)|tests?|javatests|[^/]+-test-utils?)/");

  /** Whether the file is a test of any project in the repository, or data for one. */
  boolean isTest(String path) {
    int main = path.indexOf("src/main/");
    return testRoots.stream().anyMatch(path::startsWith)
        || TEST_FOLDER.matcher(main < 0 ? path : path.substring(0, main)).find();
  }

  boolean isOwnTest(String path) {
    return isTest(path)
        && (path.startsWith(project) || testRoots.stream().anyMatch(path::startsWith));
  }

  public boolean isMainCode(String path) {
    return isJava(path) && !isTest(path) && !path.endsWith("-info.java");
  }

  boolean isMainResource(String path) {
    return path.matches("(.*/)?src/main/(?!javadoc/|checkstyle/).*")
        && !isJava(path)
        && !isTest(path);
  }

  static boolean isJava(String path) {
    return path.endsWith(".java");
  }
}
