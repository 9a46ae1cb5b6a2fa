package dev.nopol.repair;

import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Builds a project and runs some test classes, with no repair and no other test. */
public final class PlainTestRun {
  private PlainTestRun() {}

  /**
   * The full names of the tests that are red.
   *
   * @param classes with their packages; empty for all
   */
  public static Set<String> redTests(Request request, Collection<String> classes) {
    try (Session session = Session.open(request)) {
      return Set.copyOf(
          verdict(session, session.build().compile(session.deadline()), classes).failedTests());
    }
  }

  static Build.Verdict verdict(Session session, Project project, Collection<String> classes) {
    try (TestBench bench =
        ChildJvmBench.open(project, session.scratch(), session.jobs(), session.deadline())) {
      List<TestResult> ran = run(session, bench, classes);
      List<String> red =
          ran.stream()
              .filter(test -> test.outcome().isRed())
              .map(test -> test.id().fullName())
              .toList();
      return new Build.Verdict(red.isEmpty(), ran.size(), red, "");
    }
  }

  static List<TestResult> run(Session session, TestBench bench, Collection<String> classes) {
    List<TestClass> all = bench.testClasses();
    List<TestClass> named =
        all.stream().filter(each -> classes.contains(outermost(each.name()))).toList();
    // A suite may run a class that the build does not list.
    return bench.runClasses(named.isEmpty() ? all : named).stream()
        .filter(test -> test.outcome() != Outcome.SKIPPED)
        .filter(test -> !session.skipsTest(test.id().fullName()))
        .toList();
  }

  /** The top-level class of a class or test. */
  public static String outermost(String name) {
    return name.split("[#$]", 2)[0];
  }
}
