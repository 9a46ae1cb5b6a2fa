package dev.nopol.baseline;

import dev.nopol.base.UserException;
import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The tests' results on the unchanged code. Where the failures are named, it runs their classes and
 * the closest others, and leaves the rest to the project's own build at the end.
 */
public final class Baseline {
  private static final int MOST_NEIGHBOURS = 8;

  private final TestChoice choice;
  private final Project project;
  private final TestBench bench;
  private final Set<TestClass> ran = new HashSet<>();
  private final List<TestResult> results = new ArrayList<>();
  private List<TestName> wanted = List.of();
  private Predicate<TestId> toRepair = test -> true;

  private Baseline(TestChoice choice, Project project, TestBench bench) {
    this.choice = choice;
    this.project = project;
    this.bench = bench;
  }

  /** Runs the tests that the choice calls for. */
  public static Baseline run(TestChoice choice, Project project, TestBench bench) {
    Baseline baseline = new Baseline(choice, project, bench);
    baseline.wanted = choice.named().stream().map(TestName::parse).toList();
    List<TestName> named = baseline.wanted;
    if (named.isEmpty() && choice.reports() != null) {
      named = Reports.read(choice.reports()).failedTests().stream().map(TestName::parse).toList();
    }
    List<TestClass> own = baseline.classesOf(named);
    // Without a build to run the rest, or with a name that is no class of its own, all must run.
    boolean narrow =
        !named.isEmpty()
            && choice.hasBuild()
            && named.stream().allMatch(name -> own.stream().anyMatch(name::isIn));
    if (narrow) {
      baseline.runClasses(Stream.concat(own.stream(), baseline.neighbours(own)).toList());
    }
    if (!narrow || baseline.failing().isEmpty()) {
      baseline.runClasses(bench.testClasses());
    }
    baseline.wanted.forEach(baseline::require);
    return baseline;
  }

  /**
   * Runs no more classes than it takes to find the named tests, and returns those in that order.
   */
  public static List<TestResult> runNamed(
      TestChoice choice, Project project, TestBench bench, List<String> names) {
    Baseline baseline = new Baseline(choice, project, bench);
    List<TestName> named = names.stream().map(TestName::parse).toList();
    baseline.runClasses(baseline.classesOf(named));
    if (named.stream().anyMatch(name -> baseline.matching(name).isEmpty())) {
      baseline.runClasses(bench.testClasses());
    }
    return named.stream().flatMap(name -> baseline.require(name).stream()).toList();
  }

  /** A baseline of other results for the same classes, of whose red tests only some count. */
  public Baseline replacedBy(TestBench other, List<TestResult> replacements, Set<TestId> red) {
    Baseline replaced = new Baseline(choice, project, other);
    replaced.ran.addAll(ran);
    replaced.results.addAll(replacements);
    replaced.toRepair = red::contains;
    return replaced;
  }

  /** Whether the user wants to hear about this test. */
  public boolean concerns(TestId test) {
    return toRepair.test(test)
        && !choice.skips().test(test.fullName())
        && (wanted.isEmpty() || wanted.stream().anyMatch(name -> name.matches(test)));
  }

  /** Whether the configuration or the build leaves out {@code package.Class#method}. */
  public boolean skips(String test) {
    return choice.skips().test(test);
  }

  /** Tests that ran to a verdict. */
  public List<TestResult> results() {
    return results.stream().filter(test -> test.outcome() != Outcome.SKIPPED).toList();
  }

  public List<TestResult> passing() {
    return results.stream().filter(test -> test.outcome() == Outcome.PASSED).toList();
  }

  /** The red tests that are to be repaired. */
  public List<TestResult> failing() {
    return results.stream().filter(test -> test.outcome().isRed() && concerns(test.id())).toList();
  }

  /** The results of tests that the build names, running their classes if they have not run. */
  public List<TestResult> resultsOf(String reportedName) {
    TestName name = TestName.parse(reportedName).withoutArguments();
    runClasses(classesOf(List.of(name)));
    return matching(name);
  }

  private List<TestResult> matching(TestName name) {
    return results.stream().filter(test -> name.matches(test.id())).toList();
  }

  private List<TestResult> require(TestName name) {
    List<TestResult> found = matching(name);
    if (found.isEmpty()) {
      throw new UserException(
          "No test that the build runs is named "
              + name
              + ". Name a test as Class or Class#method.");
    }
    return found;
  }

  private List<TestClass> classesOf(List<TestName> names) {
    return bench.testClasses().stream()
        .filter(c -> names.stream().anyMatch(name -> name.isIn(c)))
        .toList();
  }

  private void runClasses(List<TestClass> classes) {
    List<TestClass> fresh =
        bench.testClasses().stream().filter(c -> classes.contains(c) && !ran.contains(c)).toList();
    if (!fresh.isEmpty()) {
      ran.addAll(fresh);
      results.addAll(bench.runClasses(fresh));
    }
  }

  private Stream<TestClass> neighbours(List<TestClass> own) {
    List<TestClass> all = bench.testClasses();
    return all.size() <= 2 * MOST_NEIGHBOURS
        ? all.stream()
        : Neighbours.of(project, own, all).limit(MOST_NEIGHBOURS);
  }
}
