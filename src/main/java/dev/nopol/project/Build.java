package dev.nopol.project;

import dev.nopol.base.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The project's own build tool, working in the scratch copy. It does one thing at a time. */
public interface Build extends AutoCloseable {
  /**
   * Compiles main and test code and describes the result. A build that fails only after some of its
   * tests is described as far as it gets.
   *
   * @throws BuildFailure if the build fails before its tests
   */
  Project compile(Deadline deadline);

  /**
   * Runs the project's own test command on the sources as they now are, with the checks bound to
   * it. It may rewrite the compiled classes. Empty if there is no build tool to ask.
   */
  default Optional<Verdict> test(Deadline deadline) {
    return test(List.of(), deadline);
  }

  /** The same, with arguments that go before the build's own for each test JVM. */
  Optional<Verdict> test(List<String> jvmArguments, Deadline deadline);

  /**
   * Runs some test classes by the project's own test command, without its style checks.
   *
   * @param classNames empty for all
   * @param jvmArguments go before the build's own for each test JVM
   * @return what the build reported, with a failure that has no class if the build failed in a way
   *     that its reports do not show; nothing if there is no build tool to ask
   */
  default List<ReportedTest> runTests(
      List<String> classNames, List<String> jvmArguments, Deadline deadline) {
    return List.of();
  }

  /**
   * What the build's formatter would make of some sources as they now are. No file is changed. A
   * file is left out if there is no formatter for it, or that fails.
   */
  default Map<Path, byte[]> formatted(Set<Path> sources, Deadline deadline) {
    return Map.of();
  }

  /**
   * Whether the compiled build passes over {@code package.Class#method} though it runs its class.
   */
  default boolean leavesOut(String test) {
    return false;
  }

  /** A sentence for each part of the project whose tests the compiled build does not run. */
  default List<String> omissions() {
    return List.of();
  }

  /** Throws a {@link BuildFailure} if {@link #compile} described only a part of the build. */
  default void requireWhole(Deadline deadline) {}

  /** What a build that has failed would compile, in the order in which it would. */
  List<SourceSet> sourceSets(Deadline deadline);

  /**
   * Runs the compiled build's style checks, with those that come after its tests.
   *
   * @return what the build printed, if one of them failed
   */
  default Optional<String> failedStyleCheck(Deadline deadline) {
    return Optional.empty();
  }

  /**
   * A build of a copy of the compiled project in an empty folder, which may run beside this one.
   * Empty if that would not pay.
   */
  default Optional<Twin> twinIn(Path folder) throws IOException {
    return Optional.empty();
  }

  /** A second build, and where its copy has each of the first one's files. */
  record Twin(Build build, UnaryOperator<Path> places) {}

  /** Ends the processes that the build keeps between runs. */
  @Override
  default void close() {}

  /**
   * How the project's own test command ended.
   *
   * @param failedTests named {@code package.Class#method}; empty when the build failed elsewhere
   * @param excerpt the lines of output that say why it failed
   * @param reservations a sentence for each thing that keeps the build red and says nothing against
   *     the code's behaviour, such as a style rule; {@code passed} disregards them
   */
  record Verdict(
      boolean passed,
      int testsRun,
      List<String> failedTests,
      String excerpt,
      List<String> reservations) {
    public Verdict(boolean passed, int testsRun, List<String> failedTests, String excerpt) {
      this(passed, testsRun, failedTests, excerpt, List.of());
    }
  }
}
