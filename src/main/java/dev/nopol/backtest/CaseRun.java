package dev.nopol.backtest;

import dev.nopol.backtest.judge.KnownFix;
import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.pick.Scenario;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Progress;
import dev.nopol.base.TempFolder;
import dev.nopol.project.BuildFailure;
import dev.nopol.repair.PlainTestRun;
import dev.nopol.repair.Repair;
import dev.nopol.repair.Request;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One case from start to end: stage it, ask Nopol, and make sure that history's answer holds. */
final class CaseRun {
  private final ProjectHistory project;
  private final Scenario scenario;
  private final Pick pick;
  private final Progress progress;
  private final Function<Throwable, String> explain;
  private final long start = System.nanoTime();
  private final List<Boolean> matchesFix = new ArrayList<>();
  private boolean matchesUpdate;
  private @Nullable Result result;

  CaseRun(
      ProjectHistory project,
      Scenario scenario,
      Progress progress,
      Function<Throwable, String> explain) {
    this.project = project;
    this.scenario = scenario;
    this.pick = scenario.pick();
    this.progress = progress;
    this.explain = explain;
  }

  FinishedCase run() {
    try (TempFolder folder = TempFolder.create();
        StagedBuild build =
            new StagedBuild(project, scenario, folder.path().resolve(project.name()))) {
      return examine(build);
    } catch (BuildFailure | OutOfTime e) {
      return end(CaseEnding.NOT_BUILT, explain.apply(e));
    } catch (IOException e) {
      return end(CaseEnding.NOT_BUILT, "Its files could not be checked out: " + e.getMessage());
    } catch (RuntimeException e) {
      return end(CaseEnding.NOT_RUN, explain.apply(e));
    }
  }

  private FinishedCase examine(StagedBuild build) throws IOException {
    Set<String> redBefore = Set.of();
    if (pick.kind() == RedKind.REGRESSION) {
      // Most faults are older than the line's last edit, and this finds out for least.
      progress.note("Running the later tests before the suspected commit");
      redBefore = PlainTestRun.redTests(build.base(), pick.testClasses());
      List<String> older = redBefore.stream().filter(pick::edits).sorted().toList();
      if (!older.isEmpty()) {
        return end(CaseEnding.RED_BEFORE, String.join(", ", older));
      }
    }
    Result said = askNopol(build);
    result = said;
    if (pick.kind() == RedKind.UNCOMPILED) {
      return examineUncompiled(build, said);
    }
    List<String> red = said.failingTests().stream().map(FailingTest::name).toList();
    // Our runner may get further than a build whose test JVM is too old for the JDK.
    if (red.isEmpty() || said.status() == Status.BUILD_FAILED) {
      return switch (said.status()) {
        case GREEN -> end(CaseEnding.GREEN, "");
        case ERROR -> end(CaseEnding.NOT_RUN, Objects.toString(said.reason(), ""));
        default -> end(CaseEnding.NOT_BUILT, Objects.toString(said.reason(), ""));
      };
    }
    List<String> classes = red.stream().map(PlainTestRun::outermost).toList();
    if (pick.kind() != RedKind.FIX && pick.kind() != RedKind.REGRESSION && blamesNothing(said)) {
      progress.note("Running the red tests before the change");
      redBefore = PlainTestRun.redTests(build.base(), classes);
    }
    if (redBefore.containsAll(red)) {
      return end(CaseEnding.RED_BEFORE, String.join(", ", red));
    }
    compare(build, said);
    if (!answerIsEvident(said, red)) {
      progress.note("Running the red tests on the maintainers' version");
      if (PlainTestRun.redTests(build.answered(), classes).containsAll(red)) {
        return end(CaseEnding.STILL_RED, String.join(", ", red));
      }
    }
    return end(CaseEnding.RED, "");
  }

  private FinishedCase examineUncompiled(StagedBuild build, Result said) throws IOException {
    Diagnosis diagnosis = said.diagnosis();
    if (said.status() != Status.BUILD_FAILED
        && (diagnosis == null || diagnosis.kind() != Diagnosis.Kind.COMPILE)) {
      return said.status() == Status.ERROR
          ? end(CaseEnding.NOT_RUN, Objects.toString(said.reason(), ""))
          : end(CaseEnding.GREEN, "The old tests compile.");
    }
    compare(build, said);
    if (said.status() != Status.REPAIRED) {
      progress.note("Building the maintainers' version");
      Set<String> red = PlainTestRun.redTests(build.answered(), pick.testClasses());
      if (!red.isEmpty()) {
        return end(CaseEnding.STILL_RED, String.join(", ", red));
      }
    }
    return end(CaseEnding.RED, "");
  }

  private void compare(StagedBuild build, Result said) throws IOException {
    KnownFix fix = new KnownFix(build.root(), scenario.fixedFiles());
    for (Patch patch : said.patches()) {
      matchesFix.add(fix.isMatchedBy(patch));
    }
    Diagnosis.Remedy update = said.diagnosis() == null ? null : said.diagnosis().testUpdate();
    matchesUpdate = pick.kind() == RedKind.OUTDATED && update != null && fix.isMatchedBy(update);
  }

  /** An answer with a patch is scored in any case, so that no wrong patch goes uncounted. */
  private static boolean blamesNothing(Result said) {
    Diagnosis diagnosis = said.diagnosis();
    return said.patches().isEmpty() && (diagnosis == null || diagnosis.commit() == null);
  }

  private Result askNopol(StagedBuild build) throws IOException {
    Result said = repair(build.red(pick.testClasses()));
    // The build may not run a class that looks like a test, such as an integration test.
    return said.status() == Status.ERROR
            && said.failingTests().isEmpty()
            && !pick.testClasses().isEmpty()
        ? repair(build.red(List.of()))
        : said;
  }

  private Result repair(Request request) {
    Repair repair =
        new Repair(
            request,
            new Progress() {
              @Override
              public void phase(String name) {
                progress.note(name);
              }

              @Override
              public void note(String text) {}
            });
    try {
      return pick.kind() == RedKind.OUTDATED ? repair.updateTests() : repair.repair();
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError crash) {
      // A crash on a red build is a miss like any other.
      return repair.soFar().withStatus(Status.ERROR, explain.apply(crash));
    }
  }

  /**
   * Whether it takes no further build to know that the maintainers' version mends the red tests.
   */
  private boolean answerIsEvident(Result said, List<String> red) {
    Diagnosis diagnosis = said.diagnosis();
    boolean redForOwnReasons =
        !said.setAside().isEmpty()
            || said.status() == Status.FLAKY
            || (diagnosis != null && diagnosis.kind() == Diagnosis.Kind.ENVIRONMENT);
    return matchesUpdate
        || matchesFix.contains(true)
        || (pick.kind() != RedKind.REGRESSION
            && !redForOwnReasons
            && red.stream().allMatch(pick::edits));
  }

  private FinishedCase end(CaseEnding ending, String detail) {
    double seconds = Math.round((System.nanoTime() - start) / 1e8) / 10.0;
    return new FinishedCase(
        new CaseRecord(project.name(), pick, ending, detail, matchesFix, matchesUpdate, seconds),
        Optional.ofNullable(result));
  }
}
