package dev.nopol.project.facts;

import dev.nopol.project.TestPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Which classes and methods one test run of a build takes. */
final class TestSelection {
  private final List<TestPattern> included = new ArrayList<>();
  private final List<TestPattern> excluded = new ArrayList<>();
  private final List<String> classNames;

  TestSelection(Facts run, Suites suites) {
    Stream.concat(run.list("includedTests").stream(), suites.includedTests().stream())
        .map(TestPattern::new)
        .forEach(included::add);
    Stream.concat(run.list("excludedTests").stream(), suites.excludedTests().stream())
        .map(TestPattern::new)
        .forEach(excluded::add);
    List<Path> folders = run.paths("classFolders");
    List<String> candidates =
        !run.list("suiteFiles").isEmpty()
            ? suites.classNames(TestClasses.in(folders))
            : run.flag("unsifted")
                ? TestClasses.standingAlone(run.list("classNames"), folders)
                : run.list("classNames");
    classNames =
        candidates.stream()
            .filter(
                name ->
                    included.isEmpty()
                        || included.stream().anyMatch(pattern -> pattern.concerns(name)))
            .filter(name -> excluded.stream().noneMatch(pattern -> pattern.covers(name)))
            .toList();
  }

  List<String> classNames() {
    return classNames;
  }

  /** Whether the build runs the class of {@code package.Class#method}, but not that method. */
  boolean leavesOut(String test) {
    boolean wanted =
        included.isEmpty() || included.stream().anyMatch(pattern -> pattern.covers(test));
    return (!wanted || excluded.stream().anyMatch(pattern -> pattern.covers(test)))
        && test.contains("#")
        && classNames.contains(test.substring(0, test.indexOf('#')));
  }
}
