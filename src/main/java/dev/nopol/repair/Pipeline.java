package dev.nopol.repair;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.baseline.Baseline;
import dev.nopol.localize.RankedLine;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.search.SearchReport;
import dev.nopol.smt.Solver;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.List;

/**
 * The algorithm, top to bottom: build, test, diagnose, localize, search, challenge, rate, prove,
 * report. Each step takes values and returns one.
 */
public final class Pipeline {

  private final Request request;
  private final Journal journal;
  private final Aim aim;
  private final Verdicts report;

  public Pipeline(Request request, Journal journal, Aim aim) {
    this.request = request;
    this.journal = journal;
    this.aim = aim;
    this.report = new Verdicts(journal);
  }

  Result run() {
    journal.phase("prepare", "Copying the project");
    try (Session session = Session.open(request);
        Solver solver = Solver.find(session.solver())) {
      return new BrokenBuilds(request, session, journal, aim)
          .around(() -> buildAndRepair(session, solver));
    } catch (OutOfTime e) {
      return journal.result(Status.NO_PATCH, Reasons.outOfTime(e));
    } catch (BuildFailure e) {
      return journal.result(Status.BUILD_FAILED, e.getMessage());
    } catch (UserException e) {
      return journal.result(Status.ERROR, e.getMessage());
    }
  }

  private Result buildAndRepair(Session session, Solver solver) {
    Project project = Steps.build(request, session, journal);
    try (TestBench bench =
            ChildJvmBench.open(project, session.scratch(), session.jobs(), session.deadline());
        RepairContext context = new RepairContext(session, project, bench, solver)) {
      bench.confinement().reportTo(journal::note);
      return testAndRepair(new Steps(request, context, journal), context);
    }
  }

  /** Where a scan enters. It has run the tests itself, and no recent change is on trial. */
  public Result repair(RepairContext context, Baseline baseline) {
    Steps steps = new Steps(request, context, journal);
    return repair(steps, steps.diagnose(baseline, Inquiry.NOT_AT_ALL));
  }

  /**
   * The project's build checks our baseline while we work on it, and where it differs we start
   * over.
   */
  private Result testAndRepair(Steps steps, RepairContext context) {
    Baseline ours = steps.test();
    if (!ours.failing().isEmpty()) {
      Result result = answer(steps, context, ours);
      if (isChance(result, ours) || ours.standsInTheBuild()) {
        return result;
      }
    }
    Baseline agreed = ours.standsInTheBuild() ? ours : steps.followTheBuild(ours);
    return agreed.failing().isEmpty()
        ? report.nothingRed(agreed, ours.notFound(), context.session)
        : answer(steps, context, agreed);
  }

  private Result answer(Steps steps, RepairContext context, Baseline baseline) {
    RedTests red =
        steps.diagnose(
            baseline,
            aim instanceof Aim.ToUpdateTests ? Inquiry.TO_THE_CULPRITS : Inquiry.TO_THEIR_FIXES);
    TestUpdates updates = new TestUpdates(context, journal, red);
    if (aim instanceof Aim.ToUpdateTests && !red.owed().isEmpty()) {
      return updates.asked();
    }
    return aim instanceof Aim.ToRepair
        ? updates.offeredWith(repair(steps, red))
        : repair(steps, red);
  }

  private Result repair(Steps steps, RedTests red) {
    List<TestResult> failing =
        aim instanceof Aim.ToRepair
            ? red.toRepair()
            : red.triage().owed(red.reproduction().reliable());
    if (failing.isEmpty()) {
      return report.noPatch(red, SearchReport.NONE, "");
    }
    List<RankedLine> ranking = steps.localize(red, failing);
    if (aim instanceof Aim.ToLocalize) {
      steps.findAngelicValues(red, failing, ranking);
      return journal.result(Status.NO_PATCH, Reasons.EVIDENCE_ONLY);
    }

    RepairLoop.Outcome found =
        aim instanceof Aim.ToCheck given
            ? steps.check(given.diff(), red, failing, ranking)
            : steps.findPatches(red, ranking);
    if (!found.patches().isEmpty()) {
      return report.patches(red, found.patches());
    } else if (red.baseline().isKnownToFall()) {
      return journal.result(Status.NO_PATCH, Reasons.UNFINISHED);
    }
    return aim instanceof Aim.ToCheck
        ? report.refused(red, found)
        : report.noPatch(red, found.search(), found.whyDropped());
  }

  /** A test that is flaky for us may well be green in the build, unless that reruns it anyway. */
  private static boolean isChance(Result result, Baseline baseline) {
    return result.status() == Status.FLAKY
        && baseline.failing().stream().noneMatch(red -> baseline.reruns(red.id().module()));
  }
}
