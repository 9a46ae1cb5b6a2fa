package dev.nopol.backtest;

import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds a project and runs some test classes, with no repair and no other test. */
final class PlainTestRun {
  private PlainTestRun() {}

  /**
   * The full names of the tests that are red.
   *
   * @param classes with their packages; empty for all
   */
  static Set<String> redTests(Request request, Collection<String> classes) {
    try (Session session = Session.open(request)) {
      Project project = session.build().compile(session.deadline());
      try (TestBench bench =
          ChildJvmBench.open(project, session.scratch(), session.jobs(), session.deadline())) {
        List<TestClass> all = bench.testClasses();
        List<TestClass> named =
            all.stream().filter(each -> classes.contains(outermost(each.name()))).toList();
        // A suite may run a class that the build does not list.
        return bench.runClasses(named.isEmpty() ? all : named).stream()
            .filter(test -> test.outcome().isRed())
            .map(test -> test.id().fullName())
            .collect(Collectors.toSet());
      }
    }
  }

  /** The top-level class of a class or test. */
  static String outermost(String name) {
    return name.split("[#$]", 2)[0];
  }
}
