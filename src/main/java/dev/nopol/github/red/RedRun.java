package dev.nopol.github.red;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Runs;
import dev.nopol.github.red.JobLog.Failure;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.Skip;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kohsuke.github.GHWorkflowRun;

/**
 * What the run that a {@code workflow_run} event reports can tell. All of it is optional: what
 * cannot be read is logged, and the commit is examined without it.
 */
public final class RedRun {
  private final Runs runs;
  private final Log log;
  private final @Nullable GHWorkflowRun run;
  private @Nullable RunArtifacts artifacts;
  private @Nullable List<FailedJob> jobs;

  public RedRun(Runs runs, Log log) {
    this.runs = runs;
    this.log = log;
    this.run =
        runs.event().name().equals("workflow_run")
            ? orElse(Optional.<GHWorkflowRun>empty(), "The red run", runs::red).orElse(null)
            : null;
  }

  /** Why the run needs no repair of its own, if its twin has one. */
  public Optional<Skip> twin() {
    return read(
        Optional.empty(),
        "The commit's other runs",
        red -> {
          GHWorkflowRun twin = runs.earlierTwin(red).orElse(null);
          return twin == null || allFailedElsewhere(FailedJob.of(twin))
              ? Optional.empty()
              : Optional.of(new Skip(Skip.Cause.TWIN, String.valueOf(twin.getId())));
        });
  }

  /** Why the run needs no repair, if none of its jobs failed in the build or its tests. */
  public Optional<Skip> failedElsewhere() {
    return allFailedElsewhere(jobs()) ? failedWithoutTests() : Optional.empty();
  }

  /** The step that failed, if it is known that no test did. */
  public Optional<Skip> failedWithoutTests() {
    return worst()
        .filter(job -> job.failure() == Failure.BUILD || job.failure() == Failure.ELSEWHERE)
        .map(job -> new Skip(Skip.Cause.NO_TESTS, job.step()));
  }

  /** Whether a log names failed tests, so that the build got that far. */
  public boolean showsFailedTests() {
    return worst().filter(job -> job.failure() == Failure.TESTS).isPresent();
  }

  /** The release of Java on which the build failed, or 0. */
  public int jdk() {
    return worst().map(FailedJob::jdk).orElse(0);
  }

  /** The merge commit that was tested, or "" for none; empty if no log says. */
  public Optional<String> mergeCommit() {
    return worst().map(FailedJob::merge);
  }

  /** What the job action found in the run itself. */
  public List<Result> results(String directory, String commit) {
    return read(
        List.of(), "The red run's results", red -> artifacts(red).results(directory, commit));
  }

  /** Writes the run's uploaded JUnit reports to a folder. */
  public void copyReports(Path folder) {
    read(
        folder,
        "The red run's reports",
        red -> {
          artifacts(red).copyReports(folder);
          return folder;
        });
  }

  /**
   * How the jobs that failed differ from the action's container, each as a clause.
   *
   * @param jdk the release that Nopol was told to use, or 0
   */
  public List<String> differences(int jdk) {
    List<String> clauses = new ArrayList<>();
    FailedJob first = worst().orElse(null);
    if (first == null) {
      return clauses;
    }
    List<FailedJob> suspects =
        jobs().stream().filter(job -> job.failure() == first.failure()).toList();
    if (suspects.stream().noneMatch(job -> job.system().isEmpty())) {
      clauses.add("it failed on " + first.system() + " and Nopol runs on Linux");
    }
    if (first.jdk() != 0
        && first.jdk() != jdk
        && suspects.stream().allMatch(job -> job.jdk() == first.jdk())) {
      clauses.add(
          "it ran on JDK "
              + first.jdk()
              + (jdk == 0 ? ", which Nopol does not have" : " and `java-version` chose " + jdk));
    }
    if (suspects.stream().allMatch(FailedJob::services)) {
      clauses.add("its job has containers of its own");
    }
    return clauses;
  }

  private static boolean allFailedElsewhere(List<FailedJob> failed) {
    return !failed.isEmpty() && failed.stream().allMatch(job -> job.failure() == Failure.ELSEWHERE);
  }

  /** The job that Nopol can say the most about. */
  private Optional<FailedJob> worst() {
    return jobs().stream().min(Comparator.comparing(FailedJob::failure));
  }

  private List<FailedJob> jobs() {
    if (jobs == null) {
      jobs = read(List.of(), "The red run's jobs", FailedJob::of);
    }
    return jobs;
  }

  private RunArtifacts artifacts(GHWorkflowRun red) throws IOException {
    if (artifacts == null) {
      artifacts = new RunArtifacts(red);
    }
    return artifacts;
  }

  private interface Question<T> {
    T ask(GHWorkflowRun run) throws IOException;
  }

  private <T> T read(T otherwise, String what, Question<T> question) {
    GHWorkflowRun red = run;
    return red == null ? otherwise : orElse(otherwise, what, () -> question.ask(red));
  }

  private <T> T orElse(T otherwise, String what, Api.Call<T> call) {
    try {
      return call.send();
    } catch (IOException | IllegalArgumentException e) {
      log.info(what + " cannot be read. " + ApiError.of(e).explain(Runs.PERMISSION));
      return otherwise;
    }
  }
}
