package dev.nopol.repair;

import dev.nopol.base.UserException;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.culprit.FileSwap;
import dev.nopol.git.ChangedFile;
import dev.nopol.project.Project;
import dev.nopol.project.ReportedTest;
import dev.nopol.result.SetAside;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which of the tests that are red in a mended build say nothing against its patch. */
record ExcusedTests(Request request, Session session, List<ChangedFile> change) {
  private static final String UNSTEADY = "It failed, and then passed on the same code.";
  private static final String RED_BEFORE = "It was red before this change.";

  List<SetAside> among(Project mended, List<String> red) {
    Map<String, String> reasons = byThemselves(mended, red);
    List<String> open = red.stream().filter(name -> !reasons.containsKey(name)).toList();
    if (!open.isEmpty() && !change.isEmpty()) {
      redBefore(open).forEach(name -> reasons.put(name, RED_BEFORE));
    }
    return reasons.entrySet().stream()
        .map(test -> new SetAside(test.getKey(), test.getValue()))
        .toList();
  }

  private Map<String, String> byThemselves(Project mended, List<String> red) {
    Map<String, String> reasons = new LinkedHashMap<>();
    List<String> passed = new ArrayList<>();
    try (TestBench bench =
        ChildJvmBench.open(mended, session.scratch(), session.jobs(), session.deadline())) {
      session.secrets().learn(mended, bench.lineIndex());
      Needs needs = new Needs(mended, bench.lineIndex(), false);
      for (TestResult test : run(bench, red)) {
        if (test.outcome().isRed()) {
          needs.reason(test).ifPresent(why -> reasons.put(test.id().fullName(), why));
        } else {
          passed.add(test.id().fullName());
        }
      }
    }
    inTheBuildToo(passed).forEach(name -> reasons.put(name, UNSTEADY));
    return reasons;
  }

  /** Some tests fail only as the build runs them. */
  private List<String> inTheBuildToo(List<String> passed) {
    List<String> failed =
        passed.isEmpty()
            ? List.of()
            : session.build().runTests(classesOf(passed), List.of(), session.deadline()).stream()
                .filter(ReportedTest::failed)
                .map(ReportedTest::name)
                .toList();
    return passed.stream().filter(name -> !failed.contains(name) && !failed.contains("")).toList();
  }

  private List<String> redBefore(List<String> red) {
    try (Session copy = Session.open(request)) {
      FileSwap.apply(
          change.stream()
              .map(
                  file ->
                      new ChangedFile(
                          file.path(), /* before= */ file.after(), /* after= */ file.before()))
              .toList(),
          copy.root());
      Project earlier = copy.build().compile(session.deadline());
      try (TestBench bench =
          ChildJvmBench.open(earlier, copy.scratch(), session.jobs(), session.deadline())) {
        return run(bench, red).stream()
            .filter(test -> test.outcome().isRed())
            .map(test -> test.id().fullName())
            .toList();
      }
    } catch (UserException doesNotBuild) {
      return List.of();
    }
  }

  private List<TestResult> run(TestBench bench, List<String> names) {
    return PlainTestRun.run(session, bench, classesOf(names)).stream()
        .filter(test -> names.contains(test.id().fullName()))
        .toList();
  }

  private static List<String> classesOf(List<String> tests) {
    return tests.stream().map(PlainTestRun::outermost).distinct().toList();
  }
}
