package dev.nopol.baseline;

import dev.nopol.base.Deadline;
import dev.nopol.base.Parallel;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The project's build decides what is red. This asks it about a baseline, beside whatever else goes
 * on, and corrects the baseline where the two differ. Its methods wait for the answer.
 */
public final class BuildCheck {

  /** For a baseline that no build can check. */
  public static final BuildCheck NONE =
      new BuildCheck(
          List.of(),
          List.of(),
          Set.of(),
          test -> false,
          CompletableFuture.completedFuture(new ResultComparison(List.of())));

  private static final int MOST_NAMED = 3;

  private final List<TestResult> ours;
  private final List<TestResult> failing;
  private final Set<TestClass> classesRun;
  private final Predicate<ReportedTest> matters;
  private final CompletableFuture<ResultComparison> answer;
  private final CompletableFuture<Boolean> objects;

  private BuildCheck(
      List<TestResult> ours,
      List<TestResult> failing,
      Set<TestClass> classesRun,
      Predicate<ReportedTest> matters,
      CompletableFuture<ResultComparison> answer) {
    this.ours = ours;
    this.failing = failing;
    this.classesRun = classesRun;
    this.matters = matters;
    this.answer = answer;
    this.objects = answer.handle((compared, fault) -> fault != null || !agrees());
  }

  /**
   * Starts asking.
   *
   * @param compileTime how long the build took to compile the project
   * @param beside false if no two runs of tests may overlap
   */
  static BuildCheck start(
      Baseline baseline, Build build, Duration compileTime, Deadline deadline, boolean beside) {
    Set<String> all =
        baseline.suite.bench.testClasses().stream()
            .map(TestClass::name)
            .collect(Collectors.toSet());
    if (!baseline.choice.hasBuild() || all.isEmpty()) {
      return NONE;
    }
    List<TestResult> ours = baseline.suite.all();
    List<TestResult> failing = baseline.failing();
    Set<String> named = baseline.namedClasses();
    BuildRerun rerun = new BuildRerun(build, compileTime, deadline, ours, failing);
    return new BuildCheck(
        ours,
        failing,
        baseline.suite.classesRun(),
        baseline::concernsReported,
        CompletableFuture.supplyAsync(
            () -> rerun.run(baseline.reports.tests(), named, all, baseline::reruns),
            beside ? Parallel.daemon("build-check") : Runnable::run));
  }

  /**
   * Why the build is not green, for when no red test is left to repair: it failed tests that do not
   * fail for us, or it failed without saying which.
   */
  public Optional<String> failureBeyondReach() {
    List<ReportedTest> failures =
        comparison()
            .failuresApartFrom(
                ours.stream().filter(test -> test.outcome().isRed() && !failing.contains(test)))
            .stream()
            .filter(matters)
            .toList();
    List<String> names =
        failures.stream()
            .map(ReportedTest::name)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      return Optional.of(
          "The project's build fails "
              + some(names.stream())
              + ", but Nopol could not make that fail again. It may depend on another test class or on chance, which `nopol scan` looks for.");
    }
    return failures.stream()
        .findFirst()
        .map(
            failure ->
                "The project's build fails in its tests, but its reports do not say in which, and none fails in Nopol's runner. Start from the build's output:\n"
                    + failure.trace());
  }

  /** Whether the build has just those tests red that we have, and for the same causes. */
  public boolean agrees() {
    return greenForTheBuild().isEmpty() && differing().isEmpty();
  }

  /** The one method that does not wait. */
  boolean hasObjected() {
    return objects.getNow(false);
  }

  /** Whether the build has failed {@code package.Class#method} on the unchanged code. */
  public boolean sawFail(String test) {
    return comparison().sawFail(test);
  }

  /**
   * The baseline as the build has it. A test that is red for us alone no longer counts. A class
   * that our runner cannot make fail as the build does is run through the build from now on.
   */
  public Baseline corrected(Baseline baseline, Build build) {
    Set<String> differing = differing();

    Set<TestClass> routed =
        Stream.concat(
                ours.stream()
                    .filter(test -> differing.contains(comparison().owner(test.id())))
                    .map(test -> Selectors.classOf(test.id())),
                classesRun.stream().filter(each -> differing.contains(each.name())))
            .collect(Collectors.toSet());
    Set<String> methods =
        Stream.concat(
                differing.stream()
                    .flatMap(name -> comparison().reportedOn(name).stream())
                    .map(ReportedTest::method),
                ours.stream()
                    .filter(test -> routed.contains(Selectors.classOf(test.id())))
                    .map(test -> test.id().methodName()))
            .collect(Collectors.toSet());
    return baseline.corrected(greenForTheBuild(), build, routed, methods);
  }

  /** Sentences on where the build and our runner differed. */
  public List<String> notes(Baseline corrected) {
    List<String> notes = new ArrayList<>();
    if (!greenForTheBuild().isEmpty()) {
      notes.add(
          "Red in Nopol's runner but not in the project's build, and so left alone: "
              + some(greenForTheBuild().stream().map(TestId::fullName))
              + ".");
    }
    if (!differing().isEmpty()) {
      notes.add(
          "Run through the project's own test command, which is slow, because Nopol's runner does not fail them as that does: "
              + some(differing().stream())
              + ".");
    }
    Set<String> stillRed =
        corrected.failing().stream()
            .map(test -> comparison().owner(test.id()))
            .collect(Collectors.toSet());
    if (!stillRed.containsAll(differing())) {
      notes.add(
          "Red in the project's build, and green when that ran the class again on its own: "
              + some(differing().stream().filter(name -> !stillRed.contains(name)))
              + ".");
    }
    return notes;
  }

  private Set<TestId> greenForTheBuild() {
    return failing.stream()
        .filter(red -> !comparison().confirms(red))
        .map(TestResult::id)
        .collect(Collectors.toSet());
  }

  /** The outer classes with a test that only the build fails, or fails for another cause. */
  private Set<String> differing() {
    // Our runner may find no test at all in a class that the build fails.
    Set<String> run =
        Stream.concat(
                ours.stream().map(test -> comparison().owner(test.id())),
                classesRun.stream().map(TestClass::name))
            .collect(Collectors.toSet());
    return Stream.concat(
            comparison().redOnlyThere().stream()
                .filter(matters)
                .map(ReportedTest::outerClass)
                .filter(run::contains),
            failing.stream()
                .filter(red -> comparison().failsOtherwise(red))
                .map(red -> comparison().owner(red.id())))
        .collect(Collectors.toSet());
  }

  private ResultComparison comparison() {
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static String some(Stream<String> names) {
    List<String> all = names.sorted().toList();
    return String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
  }
}
