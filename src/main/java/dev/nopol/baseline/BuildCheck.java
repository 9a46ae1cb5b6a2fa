package dev.nopol.baseline;

import dev.nopol.base.Deadline;
import dev.nopol.base.Parallel;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
          name -> false,
          CompletableFuture.completedFuture(ResultComparison.beside(List.of())));

  private static final int MOST_NAMED = 3;

  private final List<TestResult> ours;
  private final List<TestResult> failing;
  private final Predicate<String> matters;
  private final CompletableFuture<ResultComparison> answer;
  private final CompletableFuture<Boolean> objects;

  private BuildCheck(
      List<TestResult> ours,
      List<TestResult> failing,
      Predicate<String> matters,
      CompletableFuture<ResultComparison> answer) {
    this.ours = ours;
    this.failing = failing;
    this.matters = matters;
    this.answer = answer;
    this.objects = answer.handle((word, fault) -> fault != null || !agrees());
  }

  /**
   * Starts asking.
   *
   * @param compileTime how long the build took to compile the project
   * @param beside false if no two runs of tests may overlap
   */
  public static BuildCheck start(
      Baseline baseline, Build build, Duration compileTime, Deadline deadline, boolean beside) {
    if (!baseline.choice().hasBuild() || baseline.withSkipped().isEmpty()) {
      return NONE;
    }
    List<TestResult> ours = baseline.withSkipped();
    List<TestResult> failing = baseline.failing();
    Path reports = baseline.choice().reports();
    Set<String> named = baseline.namedClasses();
    BuildRerun opinion = new BuildRerun(build, compileTime, deadline, ours, failing);
    return new BuildCheck(
        ours,
        failing,
        baseline::concerns,
        CompletableFuture.supplyAsync(
            () ->
                opinion.ask(
                    reports == null ? List.of() : ReportedTest.in(reports),
                    named,
                    baseline::reruns),
            beside ? Parallel.daemon("build-check") : Runnable::run));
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
    return word().sawFail(test);
  }

  /**
   * The baseline as the build has it. A test that is red for us alone no longer counts. A class
   * that our runner cannot make fail as the build does is run through the build from now on.
   */
  public Baseline corrected(Baseline baseline, Build build) {
    Set<String> differing = differing();
    Set<TestClass> routed =
        ours.stream()
            .filter(test -> differing.contains(ResultComparison.outerClass(test.id())))
            .map(test -> Selectors.classOf(test.id()))
            .collect(Collectors.toSet());
    Set<String> methods =
        Stream.concat(
                differing.stream()
                    .flatMap(name -> word().tests().getOrDefault(name, List.of()).stream())
                    .map(ReportedTest::method),
                ours.stream()
                    .filter(test -> routed.contains(Selectors.classOf(test.id())))
                    .map(test -> test.id().methodName()))
            .collect(Collectors.toSet());
    return baseline.overruled(greenForTheBuild(), build, routed, methods);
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
            .map(test -> ResultComparison.outerClass(test.id()))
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
        .filter(red -> !word().confirms(red))
        .map(TestResult::id)
        .collect(Collectors.toSet());
  }

  /** The outer classes with a test that only the build fails, or fails for another cause. */
  private Set<String> differing() {
    return Stream.concat(
            word().redOnlyThere().stream()
                .filter(test -> matters.test(test.name()))
                .map(ReportedTest::outerClass),
            failing.stream()
                .filter(red -> word().failsOtherwise(red))
                .map(red -> ResultComparison.outerClass(red.id())))
        .collect(Collectors.toSet());
  }

  private ResultComparison word() {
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
