package dev.nopol.github;

import static dev.nopol.github.Texts.explain;

import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Event;
import dev.nopol.github.event.LastGoodCommit;
import dev.nopol.github.event.Runs;
import dev.nopol.github.event.Settings;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.red.RedRun;
import dev.nopol.github.red.WorkspaceReports;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Log;
import dev.nopol.github.sandbox.Examination;
import dev.nopol.github.verify.Results;
import dev.nopol.github.verify.Skip;
import dev.nopol.project.Reports;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Learns what it can from the red build, and has the commit examined if that is worth a run. */
record RepairStep(
    Event event, Environment environment, Inputs inputs, Api api, Remote remote, Log log) {

  /** A failure becomes a result too, so that the publish job can pass its reason on. */
  Handover run(Trigger.Examine job) {
    if (job.target().foreign() && !mayBuildForks()) {
      return new Handover.Skipped(new Skip(Skip.Cause.FORK, ""));
    }
    try (TempFolder reports = TempFolder.create()) {
      return job.command().equals("repair")
          ? repair(job, reports.path())
          : found(job, examine(job, Optional.empty(), reports.path()));
    } catch (IOException | UserException e) {
      return found(job, Result.of(job.command(), Status.ERROR, explain(e)));
    }
  }

  private Handover repair(Trigger.Examine job, Path reports) throws IOException {
    RedRun red = new RedRun(new Runs(event, environment, api), log);
    Optional<Skip> twin = red.twin();
    if (twin.isPresent()) {
      return new Handover.Skipped(twin.get());
    }
    List<Result> theirs =
        Results.bestOfMatrix(red.results(inputs.directory(), job.target().commit()));
    if (theirs.size() == 1 && theirs.get(0).status() != Status.ERROR) {
      log.info("The red run has examined this commit itself; its result is passed on.");
      return found(job, theirs.get(0));
    }
    boolean searchWorkspace = environment.onRunner() && inputs.reports().isEmpty();
    if (searchWorkspace) {
      WorkspaceReports.copy(environment.workspace(), reports);
    }
    if (inputs.reports().isEmpty()) {
      red.copyReports(reports);
    } else {
      examination().copyInput(inputs.reports(), ".xml", reports);
    }
    List<String> failed = Reports.read(reports).failedTests();
    Optional<Skip> needless =
        !failed.isEmpty()
            ? Optional.empty()
            : searchWorkspace && followsTheTests()
                ? Optional.of(new Skip(Skip.Cause.NO_TESTS, ""))
                : red.failedElsewhere();
    if (needless.isPresent()) {
      return new Handover.Skipped(needless.get());
    }
    Optional<String> since = new LastGoodCommit(event, environment, api, remote, log).of(job);
    Result result = examine(job, since, reports);
    boolean wasRed = !failed.isEmpty() || event.name().equals("workflow_run");
    return found(
        job,
        result.status() == Status.GREEN && wasRed
            ? notReproduced(result, failed, differences(job, red, since))
            : result);
  }

  /** Under the other events the job is Nopol's own, and has run no tests. */
  private boolean followsTheTests() {
    return !List.of("workflow_run", "issue_comment").contains(event.name());
  }

  private Result examine(Trigger.Examine job, Optional<String> since, Path reports)
      throws IOException {
    return examination().run(job, since, Settings.of(event, api, remote), reports);
  }

  private List<String> differences(Trigger.Examine job, RedRun red, Optional<String> since) {
    List<String> clauses = new ArrayList<>(red.differences(inputs.javaVersion()));
    try {
      int pull = job.target().pull();
      if (pull != 0) {
        String base = api.repository().getPullRequest(pull).getBase().getRef();
        if (!remote.tip(base).equals(since)) {
          clauses.add(
              0, "it tested the merge with `" + base + "`, which has moved on (update the branch)");
        }
      }
    } catch (IOException e) {
      log.info("The pull request's base is not known. " + explain(e));
    }
    return clauses;
  }

  private Result notReproduced(Result green, List<String> failed, List<String> differences) {
    String usual =
        environment.onRunner()
            ? "the step's arguments (see `build-arguments`), or a flaky test (try `/nopol scan`)"
            : "the job's variables, services or profiles (see the job action), or a flaky test (try"
                + " `/nopol scan`)";
    String tests =
        failed.isEmpty()
            ? ""
            : " The red run's reports name `%s`%s."
                .formatted(
                    failed.get(0),
                    failed.size() == 1 ? "" : " and " + Wording.count(failed.size() - 1, "other"));
    return green.withStatus(
        Status.GREEN,
        "The failure does not reproduce. Likely difference: %s.%s %s"
            .formatted(
                differences.isEmpty() ? usual : String.join("; ", differences),
                tests,
                Objects.requireNonNullElse(green.reason(), "")));
  }

  /** Only a fork's own pull_request run is unprivileged by GitHub's doing. */
  private boolean mayBuildForks() {
    return inputs.step() == Inputs.Step.REPAIR
        && (event.name().equals("pull_request") || Examination.canDropPrivileges(environment));
  }

  private Handover found(Trigger.Examine job, Result result) {
    return new Handover.Found(
        List.of(Results.about(result, job.command(), job.target().commit(), inputs.shard())));
  }

  private Examination examination() {
    return new Examination(environment, inputs, remote, log);
  }
}
