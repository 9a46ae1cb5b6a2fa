package dev.nopol.repair;

import dev.nopol.diagnosis.Needs;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.result.SetAside;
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
    try (TestBench bench = open(session, project)) {
      List<TestResult> ran = run(session, bench, classes);
      List<String> red =
          ran.stream()
              .filter(test -> test.outcome().isRed())
              .map(test -> test.id().fullName())
              .toList();
      return new Build.Verdict(red.isEmpty(), ran.size(), red, "");
    }
  }

  /** Those of the named tests that fail for want of something in their environment. */
  static List<SetAside> setAside(Session session, Project project, List<String> names) {
    try (TestBench bench = open(session, project)) {
      session.secrets().learn(project, bench.lineIndex());
      Needs needs = new Needs(project, bench.lineIndex(), false);
      return run(session, bench, names.stream().map(PlainTestRun::outermost).toList()).stream()
          .filter(test -> test.outcome().isRed() && names.contains(test.id().fullName()))
          .flatMap(
              test ->
                  needs.reason(test).map(why -> new SetAside(test.id().fullName(), why)).stream())
          .distinct()
          .toList();
    }
  }

  private static TestBench open(Session session, Project project) {
    return ChildJvmBench.open(project, session.scratch(), session.jobs(), session.deadline());
  }

  private static List<TestResult> run(
      Session session, TestBench bench, Collection<String> classes) {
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
