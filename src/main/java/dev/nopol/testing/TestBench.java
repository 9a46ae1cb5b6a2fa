package dev.nopol.testing;

import dev.nopol.project.Build;
import dev.nopol.testing.confinement.Confinement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compiles and runs a project's code in child JVMs. Safe to call from several threads; calls wait
 * for a free JVM. Past the run's deadline they throw {@link dev.nopol.base.OutOfTime}.
 */
public interface TestBench extends AutoCloseable {
  /** Every test class, in the build's order. */
  List<TestClass> testClasses();

  LineIndex lineIndex();

  /**
   * Runs whole classes on the unchanged code as the build would, in a fresh JVM and with coverage.
   * After a hang or crash the remaining tests still run. The results set the step and time limits
   * of later trials of the same tests, and what these do outside the scratch copy is all that
   * trials may.
   */
  List<TestResult> runClasses(List<TestClass> classes);

  /** Runs a trial; the results are those of its tests alone, even if others had to run too. */
  List<TestResult> run(Trial trial);

  /**
   * From now on runs these classes through the project's own test command, which takes a build for
   * each run. Their tests get new ids, so {@link #runClasses} must come first.
   *
   * @param methods the names of their test methods
   */
  default void runThrough(Build build, Set<TestClass> classes, Set<String> methods) {
    throw new UnsupportedOperationException("This bench sets what the build cannot.");
  }

  /** Compiles other text for some main source files of a module, with the project's JDK. */
  Compilation compile(dev.nopol.project.Module module, Map<Path, String> sources);

  /** It holds for every trial. A run of the project's build on changed code must ask for it. */
  Confinement confinement();

  /** Ends the JVMs that wait for work, to free their memory. Later calls start new ones. */
  void rest();

  @Override
  void close();
}
