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
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the project's own build said of the unchanged code, set beside the results of our runner.
 *
 * @param ours by outermost class, as are the build's {@code tests}
 * @param crashed whether one of our tests ended its JVM
 * @param unfinished the classes on which the build hung
 */
record ResultComparison(
    Map<String, List<TestResult>> ours,
    boolean crashed,
    Map<String, List<ReportedTest>> tests,
    Set<String> unfinished) {
  /** Which of these a test meets depends on whether it is the first to need a broken class. */
  private static final Set<String> FAILED_INITIALIZER =
      Set.of("java.lang.NoClassDefFoundError", "java.lang.ExceptionInInitializerError");

  /** Before the build has said anything. */
  static ResultComparison beside(List<TestResult> ours) {
    return new ResultComparison(
        ours.stream().collect(Collectors.groupingBy(test -> outerClass(test.id()))),
        ours.stream().anyMatch(test -> test.outcome() == Outcome.CRASHED),
        Map.of(),
        Set.of());
  }

  /** A later word on a class replaces an earlier one. */
  ResultComparison then(List<ReportedTest> later) {
    Map<String, List<ReportedTest>> all = new HashMap<>(tests);
    all.putAll(later.stream().collect(Collectors.groupingBy(ReportedTest::outerClass)));
    return new ResultComparison(ours, crashed, all, unfinished);
  }

  ResultComparison hangingOn(Set<String> classNames) {
    return new ResultComparison(ours, crashed, tests, classNames);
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
    Set<String> types =
        Stream.iterate(failure, Objects::nonNull, Failure::cause)
            .map(Failure::type)
            .collect(Collectors.toSet());
    return !failure.type().contains("Multiple")
        && failed.stream()
            .noneMatch(
                test ->
                    test.thrown().isEmpty()
                        || types.contains(test.thrown())
                        || test.trace().contains(failure.type()));
  }

  /** The tests that are red for the build, of classes that we ran without seeing them red. */
  List<ReportedTest> redOnlyThere() {
    Set<ReportedTest> shared =
        ours.values().stream()
            .flatMap(List::stream)
            .filter(own -> own.outcome().isRed())
            .flatMap(own -> about(own.id()).stream())
            .collect(Collectors.toSet());
    return failed()
        .filter(test -> ours.containsKey(test.outerClass()) && !shared.contains(test))
        .toList();
  }

  boolean sawFail(String name) {
    return failed().anyMatch(test -> test.name().equals(name));
  }

  private Stream<ReportedTest> failed() {
    return tests.values().stream().flatMap(List::stream).filter(ReportedTest::failed);
  }

  /** The entries of a test's name, and those of its class that name no method that we know. */
  private List<ReportedTest> about(TestId test) {
    String owner = outerClass(test);
    Set<String> known =
        ours.getOrDefault(owner, List.of()).stream()
            .map(other -> other.id().methodName())
            .collect(Collectors.toSet());
    List<ReportedTest> ofClass = tests.getOrDefault(owner, List.of());
    List<ReportedTest> named =
        ofClass.stream().filter(each -> each.method().equals(test.methodName())).toList();
    // A class whose set-up or tear-down fails is one entry for the build, and all its tests for us.
    boolean ownFailure = named.stream().anyMatch(ReportedTest::failed);
    return Stream.concat(
            named.stream(),
            ofClass.stream()
                .filter(each -> !known.contains(each.method()))
                .filter(each -> named.isEmpty() || (each.failed() && !ownFailure)))
        .toList();
  }

  static String outerClass(TestId test) {
    return ReportedTest.outermost(test.className());
  }
}
