package dev.nopol.baseline;

import dev.nopol.base.UserException;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The results of the test classes that have run on the unchanged code so far. None runs twice. */
final class SuiteResults {
  final TestBench bench;
  private final Set<TestClass> ran = new HashSet<>();
  private final List<TestResult> results = new ArrayList<>();

  SuiteResults(TestBench bench) {
    this.bench = bench;
  }

  /** Other results for the same classes. */
  SuiteResults replacedBy(TestBench other, List<TestResult> replacements) {
    SuiteResults copy = new SuiteResults(other);
    copy.ran.addAll(ran);
    copy.results.addAll(replacements);
    return copy;
  }

  /** A copy in which these classes have not run. */
  SuiteResults without(Set<TestClass> classes) {
    SuiteResults copy =
        replacedBy(
            bench,
            results.stream()
                .filter(test -> !classes.contains(Selectors.classOf(test.id())))
                .toList());
    copy.ran.removeAll(classes);
    return copy;
  }

  /** Skipped tests included. */
  List<TestResult> all() {
    return List.copyOf(results);
  }

  Set<TestClass> classesRun() {
    return Set.copyOf(ran);
  }

  void run(List<TestClass> classes) {

    List<TestClass> fresh =
        bench.testClasses().stream().filter(c -> classes.contains(c) && !ran.contains(c)).toList();
    if (!fresh.isEmpty()) {
      ran.addAll(fresh);
      results.addAll(bench.runClasses(fresh));
    }
  }

  List<TestClass> classesOf(List<TestName> names) {
    return bench.testClasses().stream()
        .filter(c -> names.stream().anyMatch(name -> name.isIn(c)))
        .toList();
  }

  List<TestResult> matching(TestName name) {
    return results.stream().filter(test -> name.matches(test.id())).toList();
  }

  List<TestResult> require(TestName name) {
    List<TestResult> found = matching(name);
    if (found.isEmpty()) {
      throw new UserException(
          "No test that the build runs is named "
              + name
              + ". Name a test as Class or Class#method, and pass a profile that it needs with --build-arg.");
    }
    return found;
  }
}
