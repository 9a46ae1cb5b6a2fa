package dev.nopol.baseline;

import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the tests for a {@link Baseline}. Where the failures are named, it runs their classes and
 * the closest others, and leaves the rest to the project's own build at the end.
 */
public final class BaselineRunner {
  private static final int MOST_NEIGHBOURS = 8;

  private BaselineRunner() {}

  /** Runs the tests that the choice calls for. */
  public static Baseline run(TestChoice choice, Project project, TestBench bench) {
    Reports reports =
        choice.reports() == null ? Reports.NONE : Reports.read(choice.reports(), project);
    SuiteResults suite = new SuiteResults(bench);
    Baseline baseline = new Baseline(choice, project, reports, suite);
    // Reports that were not read whole may name only some of the failures.
    List<TestName> named =
        TestName.parseAll(
            choice.named().isEmpty() && reports.problems().isEmpty()
                ? reports.failedTests()
                : choice.named());
    List<TestClass> own = suite.classesOf(named);
    // Without a build to run the rest, or with a name that is no class of its own, all must run.
    boolean narrow =
        !named.isEmpty()
            && choice.hasBuild()
            && named.stream().allMatch(name -> own.stream().anyMatch(name::isIn));
    if (narrow) {
      suite.run(
          Stream.concat(own.stream(), neighbours(project, own, bench.testClasses())).toList());
    }
    if (!narrow || baseline.failing().isEmpty()) {
      suite.run(bench.testClasses());
    }
    TestName.parseAll(choice.named()).forEach(suite::require);
    return baseline;
  }

  /**
   * Runs no more classes than it takes to find the named tests, and returns those in that order.
   */
  public static List<TestResult> runNamed(TestBench bench, List<String> names) {
    SuiteResults suite = new SuiteResults(bench);
    List<TestName> named = TestName.parseAll(names);
    suite.run(suite.classesOf(named));
    if (named.stream().anyMatch(name -> suite.matching(name).isEmpty())) {
      suite.run(bench.testClasses());
    }
    return named.stream().flatMap(name -> suite.require(name).stream()).toList();
  }

  private static Stream<TestClass> neighbours(
      Project project, List<TestClass> own, List<TestClass> all) {
    return all.size() <= 2 * MOST_NEIGHBOURS
        ? all.stream()
        : Neighbours.of(project, own, all).limit(MOST_NEIGHBOURS);
  }
}
