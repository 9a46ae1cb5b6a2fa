package dev.nopol.github;

import static dev.nopol.github.Texts.explain;

import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.git.Checkout;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Event;
import dev.nopol.github.event.LastGoodCommit;
import dev.nopol.github.event.Runs;
import dev.nopol.github.event.Settings;
import dev.nopol.github.event.Target;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.red.RedRun;
import dev.nopol.github.red.WorkspaceReports;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Log;
import dev.nopol.github.sandbox.JdkChoice;
import dev.nopol.github.sandbox.RepairProcess;
import dev.nopol.github.sandbox.RepairTask;
import dev.nopol.github.verify.Results;
import dev.nopol.github.verify.Skip;
import dev.nopol.project.Jdk;
import dev.nopol.project.Reports;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Learns what it can from the red build, and has the commit examined if that is worth a run. */
record RepairStep(
    Event event, Environment environment, Inputs inputs, Api api, Remote remote, Log log) {

  /** A failure becomes a result too, so that the publish job can pass its reason on. */
  StepResult run(Trigger.Examine job) {
    if (job.target().foreign() && !mayBuildForks()) {
      return new StepResult.Skipped(new Skip(Skip.Cause.FORK, ""));
    }
    try (TempFolder reports = TempFolder.create()) {
      return job.command().equals("repair")
          ? repair(job, reports.path())
          : found(job, scan(job, reports.path()));
    } catch (IOException | UserException e) {
      return found(job, Result.of(job.command(), Status.ERROR, explain(e)));
    }
  }

  private StepResult repair(Trigger.Examine job, Path reports) throws IOException {
    RedRun red = new RedRun(new Runs(event, environment, api), log);
    Optional<Skip> twin = red.twin();
    if (twin.isPresent()) {
      return new StepResult.Skipped(twin.get());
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
      process().copyInput(inputs.reports(), ".xml", reports);
    }
    List<String> failed = Reports.read(reports).failedTests();
    // Where the job's own build left no report, it may have failed before its tests.
    boolean jobsTestsPassed =
        searchWorkspace && followsTheTests() && !FileTrees.files(reports, "").isEmpty();
    Optional<Skip> needless =
        jobsTestsPassed ? Optional.of(new Skip(Skip.Cause.NO_TESTS, "")) : red.failedElsewhere();
    if (failed.isEmpty() && needless.isPresent()) {
      return new StepResult.Skipped(needless.get());
    }
    Optional<Jdk> jdk = jdk(red.jdk());
    Optional<MergeCommit> merge = testedMerge(job.target(), red);
    RepairTask task =
        new RepairTask(
            job,
            merge.map(MergeCommit::sha).orElse(job.target().commit()),
            merge.isPresent()
                ? merge.map(MergeCommit::base)
                : new LastGoodCommit(event, environment, api, remote, log).of(job),
            title(job.target()),
            jdk,
            reports);
    Result result = process().run(task, Settings.of(event, api, remote));
    result = merge.isPresent() ? merge.get().onHead(result) : result;
    return found(
        job,
        event.name().equals("workflow_run") || !failed.isEmpty()
            ? new RunDifference(
                    red, failed, jdk.map(Jdk::version).orElse(0), environment.onRunner())
                .explain(result)
            : result);
  }

  /** Under the other events the job is Nopol's own, and has run no tests. */
  private boolean followsTheTests() {
    return !List.of("workflow_run", "issue_comment").contains(event.name());
  }

  private Result scan(Trigger.Examine job, Path reports) throws IOException {
    RepairTask task =
        new RepairTask(job, job.target().commit(), Optional.empty(), "", jdk(0), reports);
    return process().run(task, Settings.of(event, api, remote));
  }

  private Optional<Jdk> jdk(int ofRedRun) {
    return new JdkChoice(environment, Jdk.installed(), log).choose(inputs.javaVersion(), ofRedRun);
  }

  /** The merge that the red build tested, where that differs from the head. */
  private Optional<MergeCommit> testedMerge(Target target, RedRun red) {
    try {
      String tested = "";
      if (event.name().equals("pull_request")) {
        tested = checkedOut().orElse(environment.require("GITHUB_SHA"));
      } else if (event.text("/workflow_run/event").equals("pull_request")) {
        Optional<String> logged = red.mergeCommit();
        tested =
            logged.isPresent()
                ? logged.get()
                : String.valueOf(
                    api.repository().getPullRequest(target.pull()).getMergeCommitSha());
      }
      return MergeCommit.of(remote, tested, target.commit());
    } catch (IOException e) {
      log.info("The merge commit cannot be had, so the head is examined. " + explain(e));
      return Optional.empty();
    }
  }

  /** A workflow may have asked actions/checkout for the head. */
  private Optional<String> checkedOut() throws IOException {
    try (Checkout workspace = Checkout.at(environment.workspace()).orElse(null)) {
      return Optional.ofNullable(workspace == null ? null : workspace.head());
    }
  }

  private String title(Target target) {
    String title = event.text("/pull_request/title");
    try {
      return title.isEmpty() && target.pull() != 0
          ? Objects.requireNonNullElse(
              api.repository().getPullRequest(target.pull()).getTitle(), "")
          : title;
    } catch (IOException e) {
      log.info("The pull request's title is not known. " + explain(e));
      return "";
    }
  }

  /** Only a fork's own pull_request run is unprivileged by GitHub's doing. */
  private boolean mayBuildForks() {
    return inputs.step() == Inputs.Step.REPAIR
        && (event.name().equals("pull_request") || RepairProcess.canDropPrivileges(environment));
  }

  private StepResult found(Trigger.Examine job, Result result) {
    return new StepResult.Found(
        List.of(Results.about(result, job.command(), job.target().commit(), inputs.shard())));
  }

  private RepairProcess process() {
    return new RepairProcess(environment, inputs, remote, log);
  }
}
