package dev.nopol.baseline;

import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the project's own build said of the unchanged code, set beside the results of our runner.
 *
 * @param unfinished the classes on which the build hung
 */
record BuildWord(List<ReportedTest> tests, Set<String> unfinished) {
  static final BuildWord NONE = new BuildWord(List.of(), Set.of());

  /** Which of these a test meets depends on whether it is the first to need a broken class. */
  private static final Set<String> FAILED_INITIALIZER =
      Set.of("java.lang.NoClassDefFoundError", "java.lang.ExceptionInInitializerError");

  /** A later word on a test replaces an earlier one. */
  BuildWord then(BuildWord later) {
    Set<String> again =
        later.tests.stream().map(ReportedTest::outerClass).collect(Collectors.toSet());
    return new BuildWord(
        Stream.concat(
                tests.stream().filter(test -> !again.contains(test.outerClass())),
                later.tests.stream())
            .toList(),
        Stream.concat(unfinished.stream(), later.unfinished.stream()).collect(Collectors.toSet()));
  }

  /** Whether a test that is red for us is red for the build. */
  boolean confirms(TestResult red, List<TestResult> ours) {
    List<ReportedTest> theirs = about(red.id(), ours);
    // A JVM that dies takes the reports of its tests along.
    boolean lost =
        theirs.isEmpty()
            && (unfinished.contains(Selectors.classOf(red.id()).name())
                || ours.stream().anyMatch(test -> test.outcome() == Outcome.CRASHED));
    return lost || theirs.stream().anyMatch(ReportedTest::failed);
  }

  /** Whether the build has it red for another cause, which mending ours would leave in place. */
  boolean failsOtherwise(TestResult red, List<TestResult> ours) {
    Failure failure = red.failure();
    List<ReportedTest> failed =
        about(red.id(), ours).stream().filter(ReportedTest::failed).toList();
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
  List<ReportedTest> redOnlyThere(List<TestResult> ours) {
    Map<String, List<TestResult>> byClass =
        ours.stream().collect(Collectors.groupingBy(test -> outerClass(test.id())));
    return tests.stream()
        .filter(test -> test.failed() && byClass.containsKey(test.outerClass()))
        .filter(
            test -> {
              List<TestResult> ofClass = byClass.getOrDefault(test.outerClass(), List.of());
              return ofClass.stream()
                  .filter(own -> own.outcome().isRed())
                  .noneMatch(own -> about(own.id(), ofClass).contains(test));
            })
        .toList();
  }

  boolean sawFail(String name) {
    return tests.stream().anyMatch(test -> test.failed() && test.name().equals(name));
  }

  /** The entries of a test's name, and those of its class that name no method that we know. */
  private List<ReportedTest> about(TestId test, List<TestResult> ours) {
    String owner = outerClass(test);
    Set<String> known =
        ours.stream()
            .map(TestResult::id)
            .filter(other -> outerClass(other).equals(owner))
            .map(TestId::methodName)
            .collect(Collectors.toSet());
    List<ReportedTest> ofClass =
        tests.stream().filter(each -> each.outerClass().equals(owner)).toList();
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
