package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.project.BuildContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What differs between Maven and Gradle. */
public interface BuildTool extends AutoCloseable {
  /** The command that a user would type for these targets, such as {@code mvn test}. */
  String command(List<String> targets);

  /**
   * Runs the tool.
   *
   * @param request the folder of a {@link BuildRequest}; null to add no code of ours to the build
   */
  Subprocess.Finished run(Invocation invocation, @Nullable Path request, Deadline deadline)
      throws IOException;

  /** The targets that do all that both lists do. */
  List<String> together(List<String> targets, List<String> further);

  /** The targets that hand each module to the next packaged, if the tests alone do not. */
  List<String> packaging();

  /** The targets for {@link BuildRequest#outline}. */
  List<String> outlining();

  /** What the exit code and output of a test run say; the reports may know of more failures. */
  Outcome outcome(Subprocess.Finished test);

  /** The goal or task at which a build failed, with its module; empty if it names none. */
  String failedStep(Subprocess.Finished build);

  /** The same tool for a copy of the project, if a copy can go on from what is compiled here. */
  Optional<Function<BuildContext, BuildTool>> forACopy();

  @Override
  void close();

  /** How a test run ended. */
  enum Outcome {
    PASSED,
    TESTS_FAILED,
    STYLE_FAILED,
    BUILD_FAILED
  }
}
