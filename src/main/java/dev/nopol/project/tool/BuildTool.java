package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.project.Jdk;
import dev.nopol.project.ToolBuild;
import dev.nopol.project.facts.Facts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** How to ask Maven or Gradle for the two things that a {@link ToolBuild} needs. */
public interface BuildTool {
  /** The command that shows the user what we saw, such as {@code mvn test}. */
  String testCommand();

  /**
   * Builds up to the tests, and writes {@link Facts} about each module in place of running them.
   */
  Subprocess.Finished describe(Jdk jdk, Path facts, Deadline deadline) throws IOException;

  /** Runs the tests of every module, and leaves JUnit XML reports in {@code results}. */
  Subprocess.Finished test(Jdk jdk, TestRun run, Path results, Deadline deadline)
      throws IOException;

  /** What the exit code and output of {@link #test} say; the reports may know of more failures. */
  Outcome outcome(Subprocess.Finished test);

  /** How a test run ended. Failing tests do not stop it. */
  public enum Outcome {
    PASSED,
    TESTS_FAILED,
    STYLE_FAILED,
    BUILD_FAILED
  }

  /**
   * What a test run may leave out, or must add.
   *
   * @param onlyEditedSources whether it is safe to recompile just the files that changed
   * @param styleChecks whether to run the style checks that the build would run after the tests
   */
  record TestRun(List<String> skippedClasses, boolean onlyEditedSources, boolean styleChecks) {}
}
