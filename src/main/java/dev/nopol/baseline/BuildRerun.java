package dev.nopol.baseline;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.project.Build;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has the project's own build run tests on the unchanged code, to see which are red. It gets as few
 * classes as will settle that, and none that the red run's reports have settled.
 */
final class BuildRerun {
  /** A build that takes this many times what its compiling and our run of a class took, hangs. */
  private static final int HANG_FACTOR = 2;

  private final Build build;
  private final Duration compileTime;
  private final Deadline deadline;
  private final List<TestResult> ours;
  private final List<TestResult> failing;

  /** Takes all our results, and those of them that are to be repaired. */
  BuildRerun(
      Build build,
      Duration compileTime,
      Deadline deadline,
      List<TestResult> ours,
      List<TestResult> failing) {
    this.build = build;
    this.compileTime = compileTime;
    this.deadline = deadline;
    this.ours = ours;
    this.failing = failing;
  }

  /**
   * Runs what the reports leave open.
   *
   * @param named the classes of the tests that the user named; empty for all
   * @param all the names of all test classes
   * @param rerun whether the build reruns the red tests of a module
   */
  ResultComparison run(
      List<ReportedTest> reports, Set<String> named, Set<String> all, Predicate<String> rerun) {
    ResultComparison seen = new ResultComparison(ours);
    if (failing.isEmpty()) {
      return seen.then(run(named));
    }
    // Where reports list a test's reruns, they do not say that the last one counted.
    if (failing.stream().noneMatch(red -> rerun.test(red.id().module()))) {
      seen = seen.then(reports);
    }
    List<TestResult> open = unsettled(seen, true);
    Set<String> hanging =
        classesOf(open.stream().filter(red -> red.outcome() == Outcome.TIMED_OUT));
    Set<String> others = new TreeSet<>(classesOf(open.stream()));
    others.addAll(classesRedOnlyThere(seen));
    others.removeAll(hanging);
    if (!others.isEmpty()) {
      seen = seen.then(run(others));
    }
    if (!hanging.isEmpty()) {
      seen = runUntilItHangs(seen, hanging);
    }
    // A test may be red only after another class, and a build is green only if all its tests are.
    List<TestResult> green = unsettled(seen, false);
    if (hanging.isEmpty()
        && !others.containsAll(all)
        && (green.size() == failing.size()
            || green.stream().anyMatch(red -> !rerun.test(red.id().module())))) {
      seen = new ResultComparison(ours).then(run(Set.of()));
    }
    if (!seen.hasReports() && !unsettled(seen, false).isEmpty()) {
      requireThatTestsRun();
      throw new UserException(
          "The project's own build did not run "
              + failing.get(0).id().fullName()
              + ", so Nopol cannot tell whether it is red. Pass the red build's reports with --reports; NOPOL_DEBUG=1 shows the build's output.");
    }
    return seen;
  }

  private Set<String> classesRedOnlyThere(ResultComparison seen) {
    Set<String> owners =
        seen.redOnlyThere().stream().map(ReportedTest::outerClass).collect(Collectors.toSet());
    return classesOf(ours.stream().filter(test -> owners.contains(seen.owner(test.id()))));
  }

  /** Our runner drops agents and unknown flags, so it works where the build's test JVM dies. */
  private void requireThatTestsRun() {
    Optional<Build.Verdict> broken =
        build.test(deadline).filter(verdict -> !verdict.passed() && verdict.testsRun() == 0);
    if (broken.isPresent()) {
      throw new BuildFailure(
          "The project's own build fails before it has run a test, so fix that first. A plugin, an agent or a JVM flag may not suit this JDK; --java-home names another.\n"
              + broken.get().excerpt());
    }
  }

  private List<TestResult> unsettled(ResultComparison seen, boolean causeToo) {
    return failing.stream()
        .filter(red -> !seen.confirms(red) || (causeToo && seen.failsOtherwise(red)))
        .toList();
  }

  private List<ReportedTest> run(Set<String> classNames) {
    return build.runTests(List.copyOf(classNames), List.of(), deadline);
  }

  private ResultComparison runUntilItHangs(ResultComparison seen, Set<String> classNames) {
    Map<Boolean, LongSummaryStatistics> byHanging =
        ours.stream()
            .filter(test -> classNames.contains(Selectors.classOf(test.id()).name()))
            .collect(
                Collectors.partitioningBy(
                    test -> test.outcome() == Outcome.TIMED_OUT,
                    Collectors.summarizingLong(TestResult::nanos)));
    // The build never gets past its first hang.
    long nanos =
        Objects.requireNonNull(byHanging.get(false)).getSum()
            + Objects.requireNonNull(byHanging.get(true)).getMax();
    Deadline limit = deadline.within(compileTime.plusNanos(nanos).multipliedBy(HANG_FACTOR));
    try {
      return seen.then(build.runTests(List.copyOf(classNames), List.of(), limit));
    } catch (OutOfTime hung) {
      if (deadline.passed()) {
        throw hung;
      }
      return seen.hangingOn(classNames);
    }
  }

  private static Set<String> classesOf(Stream<TestResult> tests) {
    return tests.map(test -> Selectors.classOf(test.id()).name()).collect(Collectors.toSet());
  }
}
