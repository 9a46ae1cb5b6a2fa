package dev.nopol.repair;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Progress;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.smt.Solver;
import dev.nopol.source.SpoonParser;
import dev.nopol.testing.TestBench;

/** One run of {@code repair} or {@code localize}, from the request to the result. */
public final class Repair {
  private final Request request;
  private final Progress progress;
  private volatile Findings findings;

  public Repair(Request request, Progress progress) {
    this.request = request;
    this.progress = progress;
    this.findings = new Findings("repair", request.shard(), progress);
  }

  public Result repair() {
    return run(false);
  }

  /** Stops at the ranking and the angelic values. */
  public Result localize() {
    findings = new Findings("localize", request.shard(), progress);
    return run(true);
  }

  /** What has been found until now; for any thread. */
  public Result soFar() {
    return findings.result(Status.NO_PATCH, Reasons.UNFINISHED);
  }

  private Result run(boolean evidenceOnly) {
    findings.phase("prepare", "Copying the project");
    try (Session session = Session.open(request);
        Solver solver = Solver.find(session.solver())) {
      findings.commits(session.commit(), session.since());
      if (request.reports() != null) {
        // A slip in the path is to show before the build, which may take minutes.
        Reports.require(request.reports());
      }
      findings.phase("build", "Building the project");
      warmUpInBackground();
      Project project = session.build().compile(session.deadline());
      findings.phase("test", "Running the tests");
      try (TestBench bench =
              TestBench.open(project, session.scratch(), session.jobs(), session.deadline());
          Repairer repairer = new Repairer(request, session, project, bench, solver, findings)) {
        Baseline baseline = Baseline.run(session, project, bench, request);
        int count = baseline.results().size();
        findings.tests(count, baseline.failing());
        findings.say(Wording.count(count, "test") + ", " + baseline.failing().size() + " failing");
        if (count == 0) {
          return findings.result(Status.ERROR, Reasons.NO_TESTS);
        }
        return baseline.failing().isEmpty()
            ? findings.result(Status.GREEN, Reasons.green(baseline.passing().size()))
            : repairer.run(baseline, evidenceOnly);
      }
    } catch (OutOfTime e) {
      return findings.result(Status.NO_PATCH, Reasons.outOfTime(e));
    } catch (BuildFailure e) {
      return findings.result(Status.BUILD_FAILED, e.getMessage());
    } catch (UserException e) {
      return findings.result(Status.ERROR, e.getMessage());
    }
  }

  private static void warmUpInBackground() {
    Thread thread = new Thread(SpoonParser::warmUp, "warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
