package dev.nopol.update;

import com.github.javaparser.ast.body.MethodDeclaration;
import dev.nopol.patch.Proposal;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tests as they ran before the update, and which of them an edit can bear on. */
final class Suite {
  private final Declarations declarations;
  private final TestCode code;
  private final Map<TestId, Outcome> outcomes = new LinkedHashMap<>();
  private final Map<String, List<TestId>> byMethod;

  Suite(Declarations declarations, List<TestResult> results) {
    this.declarations = declarations;
    this.code = declarations.code();
    results.forEach(test -> outcomes.put(test.id(), test.outcome()));
    byMethod = outcomes.keySet().stream().collect(Collectors.groupingBy(Suite::method));
  }

  OutdatedTest outdated(TestId test) {
    List<TestId> rows = rowsOf(test);
    return new OutdatedTest(test, rows.indexOf(test), rows.size(), this::isGreen);
  }

  /** All runs of a test's method. */
  List<TestId> rowsOf(TestId test) {
    return byMethod.getOrDefault(method(test), List.of(test));
  }

  boolean isRed(TestId test) {
    return outcomes.getOrDefault(test, Outcome.PASSED).isRed();
  }

  List<TestId> inOrder(Stream<TestId> tests) {
    return outcomes.keySet().stream().filter(tests.collect(Collectors.toSet())::contains).toList();
  }

  /** The green runs of the same methods, and the green tests that use some shared files. */
  List<TestId> greenBeside(List<TestId> tests, Set<Path> shared) {
    Set<Path> users = usersOf(shared);
    return Stream.concat(
            tests.stream().flatMap(test -> rowsOf(test).stream()),
            outcomes.keySet().stream()
                .filter(test -> code.fileOf(test.className()).filter(users::contains).isPresent()))
        .filter(test -> outcomes.get(test) == Outcome.PASSED)
        .distinct()
        .toList();
  }

  /** The test sources that name some files, directly or through others, and those files. */
  Set<Path> usersOf(Collection<Path> files) {
    List<Path> users = new ArrayList<>(files);
    for (int i = 0; i < users.size(); i++) {
      code.mentioning(TestCode.className(users.get(i)))
          .filter(user -> !users.contains(user))
          .forEachOrdered(users::add);
    }
    return Set.copyOf(users);
  }

  /** None stands for all: any test may put the name of a data file together. */
  List<String> classesAffectedBy(Proposal update, List<TestId> updated) {
    List<Path> files = update.texts().keySet().stream().map(file -> file.path()).toList();
    if (files.stream().anyMatch(file -> code.moduleOf(file) == null)) {
      return List.of();
    }
    Set<Path> users = usersOf(files);
    return Stream.concat(
            updated.stream().map(test -> Selectors.classOf(test).name()),
            code.project.modules().stream()
                .flatMap(module -> Stream.ofNullable(module.tests()))
                .flatMap(tests -> tests.classNames().stream())
                .filter(name -> code.fileOf(name).filter(users::contains).isPresent()))
        .distinct()
        .toList();
  }

  /** The tests that a line of the build's report may stand for. */
  List<TestId> named(ReportedTest reported) {
    return outcomes.keySet().stream()
        .filter(test -> ReportedTest.outermost(test.className()).equals(reported.outerClass()))
        .filter(test -> reported.method().isEmpty() || reported.method().equals(test.methodName()))
        .toList();
  }

  private boolean isGreen(MethodDeclaration method) {
    List<TestId> runs =
        outcomes.keySet().stream()
            .filter(test -> test.methodName().equals(method.getNameAsString()))
            .filter(
                test ->
                    declarations.methodOf(test).filter(it -> TestCode.same(it, method)).isPresent())
            .toList();
    return !runs.isEmpty() && runs.stream().noneMatch(this::isRed);
  }

  private static String method(TestId test) {
    return test.module() + " " + test.className() + "#" + test.methodName();
  }
}
