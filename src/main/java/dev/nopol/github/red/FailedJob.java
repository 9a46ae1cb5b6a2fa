package dev.nopol.github.red;

import dev.nopol.github.api.Api;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kohsuke.github.GHWorkflowJob;
import org.kohsuke.github.GHWorkflowRun;
import org.kohsuke.github.GHWorkflowRun.Conclusion;

/**
 * A job of the red run that failed. Its texts are the workflow's, and so untrusted.
 *
 * @param step the first step that failed, or empty
 * @param system "Windows" or "macOS"; empty for any other
 * @param jdk the release of Java that setup-java gave it, or 0
 * @param services whether it had service containers, or ran in a container
 */
record FailedJob(
    String step, boolean testsMayHaveFailed, String system, int jdk, boolean services) {
  /** Each log is a download, and a large matrix fails alike. */
  private static final int LOGS_TO_READ = 6;

  private static final Pattern JAVA_HOME =
      Pattern.compile("JAVA_HOME: \\S{0,200}[/\\\\]Java_\\S{0,60}?[/\\\\](\\d{1,2})\\b");

  static List<FailedJob> of(GHWorkflowRun run) throws IOException {
    List<FailedJob> failed = new ArrayList<>();
    for (GHWorkflowJob job : Api.all(run.listJobs())) {
      if (job.getConclusion() == Conclusion.FAILURE) {
        failed.add(of(job, failed.size() < LOGS_TO_READ ? log(job) : ""));
      }
    }
    return failed;
  }

  private static FailedJob of(GHWorkflowJob job, String log) {
    String step =
        job.getSteps().stream()
            .filter(each -> each.getConclusion() == Conclusion.FAILURE)
            .map(GHWorkflowJob.Step::getName)
            .findFirst()
            .orElse("");
    String labels = String.join(" ", job.getLabels());
    Matcher jdk = JAVA_HOME.matcher(log);
    return new FailedJob(
        step,
        log.isEmpty() || TestSigns.testsMayHaveFailed(step, log),
        labels.matches("(?i).*windows.*")
            ? "Windows"
            : labels.matches("(?i).*macos.*") ? "macOS" : "",
        jdk.find() ? Integer.parseInt(jdk.group(1)) : 0,
        job.getSteps().stream().anyMatch(each -> each.getName().equals("Initialize containers")));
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
