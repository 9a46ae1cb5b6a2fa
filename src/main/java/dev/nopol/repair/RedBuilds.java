package dev.nopol.repair;

import dev.nopol.base.TimeShare;
import dev.nopol.base.UserException;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.Reproduction;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.RedBuild;
import dev.nopol.diagnosis.culprit.FileSwap;
import dev.nopol.diagnosis.culprit.FullBuild;
import dev.nopol.diagnosis.culprit.Rerun;
import dev.nopol.git.ChangedFile;
import dev.nopol.project.Project;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import dev.nopol.trace.Observation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Hands a diagnosis the red build, and the means to run variants of it. */
final class RedBuilds {
  private RedBuilds() {}

  static RedBuild of(
      Request request,
      RepairContext context,
      Baseline baseline,
      Reproduction reproduction,
      Needs needs,
      Inquiry inquiry,
      TimeShare time) {
    return new RedBuild(
        context.project,
        context.bench,
        reproduction.reliable(),
        baseline.passing(),
        reproduction.flaky(),
        !request.tests().isEmpty(),
        needs,
        inquiry == Inquiry.NOT_AT_ALL ? null : context.session.history(),
        inquiry == Inquiry.TO_THEIR_FIXES,
        new OnOverlays(reproduction, baseline),
        new InAnotherCopy(request, context.session, context.bench),
        request.title(),
        time);
  }

  private record OnOverlays(Reproduction reproduction, Baseline baseline) implements Rerun {
    @Override
    public List<TestResult> runAfter(
        List<TestId> earlier, List<TestId> tests, List<Overlay> overlays) {
      return reproduction.runTogether(
          Stream.concat(earlier.stream(), tests.stream()).toList(), overlays);
    }

    @Override
    public List<TestId> preludeOf(TestId test) {
      return reproduction.preludeOf(test);
    }

    @Override
    public List<TestId> classmatesBefore(TestId test) {
      return reproduction.classmatesBefore(test);
    }

    @Override
    public void awaitOtherRuns() {
      baseline.standsInTheBuild();
    }

    @Override
    public List<TestResult> run(List<TestId> tests, List<Overlay> overlays, Isolation isolation) {
      return reproduction
          .program()
          .withOverlays(overlays)
          .run(tests, List.of(), isolation, false)
          .stream()
          .map(Observation::result)
          .toList();
    }

    @Override
    public List<TestResult> cover(List<TestId> tests, List<Overlay> overlays) {
      return reproduction.program().withOverlays(overlays).cover(tests);
    }
  }

  private record InAnotherCopy(Request request, Session first, TestBench original)
      implements FullBuild {
    @Override
    public Optional<List<TestResult>> run(List<ChangedFile> files, List<TestId> tests) {
      try (Session copy = Session.open(request)) {
        FileSwap.apply(files, copy.root());
        Project project = copy.build().compile(first.deadline());
        try (TestBench bench =
            ChildJvmBench.openChanged(project, copy.scratch(), first.deadline(), original)) {
          List<TestClass> classes = tests.stream().map(Selectors::classOf).toList();
          return Optional.of(
              bench.runClasses(bench.testClasses().stream().filter(classes::contains).toList()));
        }
      } catch (UserException doesNotBuild) {
        return Optional.empty();
      }
    }
  }
}
