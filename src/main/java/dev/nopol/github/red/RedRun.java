package dev.nopol.github.red;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Runs;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.Skip;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /** Why the run needs no repair, if each of its failed jobs failed at something else. */
  public Optional<Skip> failedElsewhere() {
    return allFailedElsewhere(jobs())
        ? Optional.of(new Skip(Skip.Cause.NO_TESTS, jobs().get(0).step()))
        : Optional.empty();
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

  /** How the jobs that failed differ from the action's container, each as a clause. */
  public List<String> differences(String javaVersion) {
    List<FailedJob> suspects = jobs().stream().filter(FailedJob::testsMayHaveFailed).toList();
    List<String> clauses = new ArrayList<>();
    if (suspects.isEmpty()) {
      return clauses;
    }
    FailedJob first = suspects.get(0);
    if (suspects.stream().noneMatch(job -> job.system().isEmpty())) {
      clauses.add("it failed on " + first.system() + " and Nopol runs on Linux");
    }
    if (first.jdk() != 0
        && suspects.stream().allMatch(job -> job.jdk() == first.jdk())
        && !javaVersion.matches(first.jdk() + "(\\..*)?")) {
      clauses.add("it ran on JDK %1$s (set `java-version: %1$s`)".formatted(first.jdk()));
    }
    if (suspects.stream().allMatch(FailedJob::services)) {
      clauses.add("its job has containers of its own");
    }
    return clauses;
  }

  private static boolean allFailedElsewhere(List<FailedJob> failed) {
    return !failed.isEmpty() && failed.stream().noneMatch(FailedJob::testsMayHaveFailed);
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
