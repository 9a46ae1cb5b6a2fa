package dev.nopol.repair;

import dev.nopol.base.UserException;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.culprit.FileSwap;
import dev.nopol.git.ChangedFile;
import dev.nopol.project.Project;
import dev.nopol.result.SetAside;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    try (TestBench bench =
        ChildJvmBench.open(mended, session.scratch(), session.jobs(), session.deadline())) {
      session.secrets().learn(mended, bench.lineIndex());
      Needs needs = new Needs(mended, bench.lineIndex(), false);
      for (TestResult test : run(bench, red)) {
        (test.outcome().isRed() ? needs.reason(test) : Optional.of(UNSTEADY))
            .ifPresent(why -> reasons.put(test.id().fullName(), why));
      }
    }
    return reasons;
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
    return PlainTestRun.run(session, bench, names.stream().map(PlainTestRun::outermost).toList())
        .stream()
        .filter(test -> names.contains(test.id().fullName()))
        .toList();
  }
}
