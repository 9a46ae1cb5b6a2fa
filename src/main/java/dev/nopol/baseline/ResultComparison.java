package dev.nopol.baseline;

import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the project's own build reported of the unchanged code, beside the results of our runner.
 */
final class ResultComparison {
  /** Which of these a test meets depends on whether it is the first to need a broken class. */
  private static final Set<String> FAILED_INITIALIZER =
      Set.of("java.lang.NoClassDefFoundError", "java.lang.ExceptionInInitializerError");

  private final List<TestResult> ours;
  private final boolean crashed;

  /** The classes on which the build hung. */
  private final Set<String> unfinished;

  /** By outermost class, as is {@link #ourMethods}. */
  private final Map<String, List<ReportedTest>> tests;

  private final Map<String, Set<String>> ourMethods;

  /** Before the build has reported anything. */
  ResultComparison(List<TestResult> ours) {
    this(ours, Map.of(), Set.of());
  }

  private ResultComparison(
      List<TestResult> ours, Map<String, List<ReportedTest>> tests, Set<String> unfinished) {
    this.ours = ours;
    this.tests = tests;
    this.unfinished = unfinished;
    this.crashed = ours.stream().anyMatch(test -> test.outcome() == Outcome.CRASHED);
    this.ourMethods =
        ours.stream()
            .map(TestResult::id)
            .collect(
                Collectors.groupingBy(
                    this::owner, Collectors.mapping(TestId::methodName, Collectors.toSet())));
  }

  /** A later report on a class replaces an earlier one. */
  ResultComparison then(List<ReportedTest> later) {
    Map<String, List<ReportedTest>> all = new HashMap<>(tests);
    all.putAll(later.stream().collect(Collectors.groupingBy(ReportedTest::outerClass)));
    return new ResultComparison(ours, all, unfinished);
  }

  ResultComparison hangingOn(Set<String> classNames) {
    return new ResultComparison(ours, tests, classNames);
  }

  /** Whether the build has reported on any class. */
  boolean hasReports() {
    return tests.keySet().stream().anyMatch(name -> !name.isEmpty());
  }

  List<ReportedTest> reportedOn(String outerClass) {
    return tests.getOrDefault(outerClass, List.of());
  }

  /**
   * The outermost class under which the build reports a test: its own, or the suite that runs it.
   */
  String owner(TestId test) {
    String own = ReportedTest.outermost(test.className());
    return tests.containsKey(own) ? own : ReportedTest.outermost(Selectors.classOf(test).name());
  }

  /** Whether a test that is red for us is red for the build. */
  boolean confirms(TestResult red) {
    List<ReportedTest> theirs = about(red.id());
    // A JVM that dies takes the reports of its tests along.
    boolean lost =
        theirs.isEmpty() && (unfinished.contains(Selectors.classOf(red.id()).name()) || crashed);
    return lost || theirs.stream().anyMatch(ReportedTest::failed);
  }

  /** Whether the build has it red for another cause, which mending ours would leave in place. */
  boolean failsOtherwise(TestResult red) {
    Failure failure = red.failure();
    List<ReportedTest> failed = about(red.id()).stream().filter(ReportedTest::failed).toList();
    if (failure == null
        || failure.type().isEmpty()
        || FAILED_INITIALIZER.contains(failure.type())
        || failed.isEmpty()) {
      return false;
    }
    // JUnit 4 reports each of several failures alone, and frameworks differ in what they unwrap.
    Set<String> types = failure.chain().map(Failure::type).collect(Collectors.toSet());
    return !failure.type().contains("Multiple")
        && failed.stream()
            .noneMatch(
                test ->
                    test.thrown().isEmpty()
                        || types.contains(test.thrown())
                        || test.trace().contains(failure.type()));
  }

  /** The build's failures that match no red test of ours. */
  List<ReportedTest> redOnlyThere() {
    return failuresApartFrom(ours.stream().filter(own -> own.outcome().isRed()));
  }

  List<ReportedTest> failuresApartFrom(Stream<TestResult> red) {
    Set<ReportedTest> shared =
        red.flatMap(own -> about(own.id()).stream()).collect(Collectors.toSet());
    return failed().filter(test -> !shared.contains(test)).toList();
  }

  boolean sawFail(String name) {
    return failed().anyMatch(test -> test.name().equals(name));
  }

  private Stream<ReportedTest> failed() {
    return tests.values().stream().flatMap(List::stream).filter(ReportedTest::failed);
  }

  /** The entries of a test's name, and those of its class that name no method that we know. */
  private List<ReportedTest> about(TestId test) {
    Set<String> known = ourMethods.getOrDefault(owner(test), Set.of());
    List<ReportedTest> ofClass = reportedOn(owner(test));
    List<ReportedTest> named =
        ofClass.stream()
            .filter(each -> !each.method().isEmpty() && each.method().equals(test.methodName()))
            .toList();
    // A class whose set-up or tear-down fails is one entry for the build, and all its tests for us.
    boolean ownFailure = named.stream().anyMatch(ReportedTest::failed);
    return Stream.concat(
            named.stream(),
            ofClass.stream()
                .filter(each -> each.method().isEmpty() || !known.contains(each.method()))
                .filter(each -> named.isEmpty() || (each.failed() && !ownFailure)))
        .toList();
  }
}
