package dev.nopol.github.red;

import dev.nopol.github.api.Api;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kohsuke.github.GHWorkflowJob;
import org.kohsuke.github.GHWorkflowRun;
import org.kohsuke.github.GHWorkflowRun.Conclusion;

/**
 * A job of the red run that failed. Its texts are the workflow's, and so untrusted.
 *
 * @param step the first step that failed, or empty
 * @param system "Windows" or "macOS"; empty for any other
 * @param jdk the release of Java that ran its build, or 0
 * @param services whether it had service containers, or ran in a container
 * @param merge the merge commit that it tested; empty if it tested none, and null without its log
 */
record FailedJob(
    String step,
    JobLog.Failure failure,
    String system,
    int jdk,
    boolean services,
    @Nullable String merge) {
  /** Each log is a download, and a large matrix fails alike. */
  private static final int LOGS_TO_READ = 6;

  static List<FailedJob> of(GHWorkflowRun run) throws IOException {
    List<FailedJob> failed = new ArrayList<>();
    for (GHWorkflowJob job : Api.all(run.listJobs())) {
      if (job.getConclusion() == Conclusion.FAILURE) {
        failed.add(of(job, new JobLog(failed.size() < LOGS_TO_READ ? log(job) : "")));
      }
    }
    return failed;
  }

  private static FailedJob of(GHWorkflowJob job, JobLog log) {
    String step =
        job.getSteps().stream()
            .filter(each -> each.getConclusion() == Conclusion.FAILURE)
            .map(GHWorkflowJob.Step::getName)
            .findFirst()
            .orElse("");
    String labels = String.join(" ", job.getLabels());
    boolean containers =
        job.getSteps().stream().anyMatch(each -> each.getName().equals("Initialize containers"));
    return new FailedJob(
        step,
        log.failure(step),
        labels.matches("(?i).*windows.*")
            ? "Windows"
            : labels.matches("(?i).*macos.*") ? "macOS" : "",
        log.jdk(),
        containers,
        log.isMissing() ? null : log.mergeCommit().orElse(""));
  }

  /** Empty if it cannot be had. */
  private static String log(GHWorkflowJob job) {
    try {
      return job.downloadLogs(in -> new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
    } catch (IOException expiredOrTooLarge) {
      return "";
    }
  }
}
