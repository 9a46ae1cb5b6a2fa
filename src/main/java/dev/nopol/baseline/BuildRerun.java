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
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has the project's own build say which tests are red on the unchanged code. The red run's reports
 * count as its word. It is asked about as few classes as will settle the matter.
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
   * Asks about what the reports leave open.
   *
   * @param named the classes of the tests that the user named; empty for all
   * @param rerun whether the build reruns the red tests of a module
   */
  ResultComparison ask(List<ReportedTest> reports, Set<String> named, Predicate<String> rerun) {
    ResultComparison word = ResultComparison.beside(ours);
    if (failing.isEmpty()) {
      return word.then(run(named));
    }
    // Where reports list a test's reruns, they do not say that the last one counted.
    if (failing.stream().noneMatch(red -> rerun.test(red.id().module()))) {
      word = word.then(reports);
    }
    List<TestResult> open = unsettled(word, true);
    Set<String> hanging =
        classesOf(open.stream().filter(red -> red.outcome() == Outcome.TIMED_OUT));
    Set<String> others = new TreeSet<>(classesOf(open.stream()));
    Set<String> onlyThere =
        word.redOnlyThere().stream().map(ReportedTest::outerClass).collect(Collectors.toSet());
    others.addAll(
        classesOf(
            ours.stream()
                .filter(test -> onlyThere.contains(ResultComparison.outerClass(test.id())))));
    others.removeAll(hanging);
    if (!others.isEmpty()) {
      word = word.then(run(others));
    }
    if (!hanging.isEmpty()) {
      word = runUntilItHangs(word, hanging);
    }
    // A test may be red only after another class has run.
    boolean someLeftOut = !others.containsAll(classesOf(ours.stream()));
    if (hanging.isEmpty()
        && someLeftOut
        && unsettled(word, false).stream().anyMatch(red -> !rerun.test(red.id().module()))) {
      word = word.then(run(Set.of()));
    }
    if (word.tests().isEmpty() && !unsettled(word, false).isEmpty()) {
      requireThatTestsRun();
      throw new UserException(
          "The project's own build did not run "
              + failing.get(0).id().fullName()
              + ", so Nopol cannot tell whether it is red. Pass the red build's reports with --reports; NOPOL_DEBUG=1 shows the build's output.");
    }
    return word;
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

  private List<TestResult> unsettled(ResultComparison word, boolean causeToo) {
    return failing.stream()
        .filter(red -> !word.confirms(red) || (causeToo && word.failsOtherwise(red)))
        .toList();
  }

  private List<ReportedTest> run(Set<String> classNames) {
    return build.runTests(List.copyOf(classNames), List.of(), deadline);
  }

  private ResultComparison runUntilItHangs(ResultComparison word, Set<String> classNames) {
    long nanos =
        ours.stream()
            .filter(test -> classNames.contains(Selectors.classOf(test.id()).name()))
            .mapToLong(TestResult::nanos)
            .sum();
    Deadline limit = deadline.within(compileTime.plusNanos(nanos).multipliedBy(HANG_FACTOR));
    try {
      return word.then(build.runTests(List.copyOf(classNames), List.of(), limit));
    } catch (OutOfTime hung) {
      if (deadline.passed()) {
        throw hung;
      }
      return word.hangingOn(classNames);
    }
  }

  private static Set<String> classesOf(Stream<TestResult> tests) {
    return tests.map(test -> Selectors.classOf(test.id()).name()).collect(Collectors.toSet());
  }
}
