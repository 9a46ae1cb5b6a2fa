package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.Tools;
import dev.nopol.github.red.RunArtifacts;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.GitServer;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the red run tells decides whether its commit is examined, and how. */
class RedRunIT extends OnStandIn {
  private static final String TESTS_FAILED = "[ERROR] Tests run: 8, Failures: 1, Errors: 0";

  @Test
  void skipsARunThatFailedAtSomethingElseAndSaysSoOnTheCommit() throws IOException {
    ObjectNode run = forge.run(7, red, "failure");
    github.runs.failedJob(
        run,
        "ubuntu-latest",
        "Tests run: 8, Failures: 0, Errors: 0\nFailed to execute goal a:maven-deploy-plugin",
        "Test",
        "Deploy");

    Job publish = handedOver(events.completed(run));

    assertThat(publish.output("status")).isEqualTo("skipped");
    assertThat(text(forge.statuses.get(0), "/description")).startsWith("No test failed in Deploy");
  }

  @Test
  void repairsACommitOnceThoughItsPushAndItsPullRequestBothFail() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    ObjectNode first = forge.run(7, head(pull), "failure").put("head_branch", "feature");
    ObjectNode second = events.runOn(pull, "failure");
    leaveResult(first, Gauge.repaired(head(pull)));

    assertThat(handedOver(events.completed(second)).summary())
        .contains("Run " + first.get("id") + " failed first");
    assertThat(github.writes()).isEmpty();
    handedOver(events.completed(first));
    assertThat(forge.reviewComments).hasSize(1);

    github.runs.failedJob(first, "ubuntu-latest", "403 Forbidden", "Deploy");
    leaveResult(second, Gauge.repaired(head(pull)));
    assertThat(job(events.completed(second)).input("step", "repair").run().output("status"))
        .as("the first run failed at something else")
        .isEqualTo("repaired");
  }

  @Test
  void publishesTheBestResultThatTheRunsOwnJobsLeftForThisCommit() throws IOException {
    ObjectNode run = forge.run(7, red, "failure");
    leaveResult(run, Gauge.repaired(red));
    leaveResult(run, Gauge.result(Status.NO_PATCH, red));
    leaveResult(run, Gauge.repaired("f".repeat(40), Gauge.value()));
    leaveResult(run, Gauge.repaired(red, Gauge.value())).put("expired", true);
    github.runs.artifact(run, RunArtifacts.newName(""), Map.of("result.json", "{"));
    github.runs.artifact(
        run,
        RunArtifacts.newName("other"),
        Map.of("result.json", ResultJson.write(Gauge.repaired(red, Gauge.value()))));

    job(events.completed(run)).input("step", "publish").run();

    assertThat(text(forge.pulls().get(0), "/body")).contains("level >= limit");
  }

  /** The project's one test passes only with a submodule, which comes with the base branch. */
  @Test
  void examinesTheMergeWithItsReportsAndSubmodulesAndNamesWhyAFailureDoesNotReproduce()
      throws IOException {
    Tools.require("mvn");
    GitServer data = github.repository("octo/data");
    String fixture = data.commit("main", "", Map.of("limit.txt", "10"));
    String base = git.commit("main", red, SmallProject.needing("data/limit.txt"));
    base = git.addSubmodule("main", base, "vendor", "git@elsewhere.invalid:a/b.git", fixture);
    String head = git.commit("feature", base, Map.of("notes.txt", "more"));
    base = git.addSubmodule("main", base, "data", "../data.git", fixture);
    String merge = git.merge(1, base, head);
    ObjectNode run = events.runOn(forge.pull("visitor", "feature", "main", ""), "failure");
    github.runs.failedJob(
        run,
        "windows-latest",
        "git fetch origin +%s:refs/remotes/pull/1/merge\nJAVA_HOME: C:\\Java_Zulu_jdk\\%s.0.4\\x64\n%s"
            .formatted(merge, Runtime.version().feature(), TESTS_FAILED),
        "Initialize containers",
        "Test");
    github.runs.artifact(run, "test-reports", Map.of("../../TEST-a.xml", SmallProject.RED_REPORT));

    Job job = job(events.completed(run)).run();

    assertThat(job.output("status")).as(job.log()).isEqualTo("green");
    assertThat(job.log())
        .contains("--reports=", "--since=" + base, "--java-home=", "--title=A change");
    assertThat(job.summary())
        .contains(
            "does not reproduce",
            "merged with its base",
            "on Windows",
            "containers",
            "`demo.GaugeTest#atLimit`",
            "`vendor` was not fetched: it is on another host")
        .doesNotContain("it ran on JDK");
    assertThat(text(forge.statuses.get(0), "/description"))
        .startsWith("The failure does not reproduce.");
  }

  @Test
  void aForksSubmoduleGetsTheTokenOnlyIfTheDefaultBranchHasItToo() throws IOException {
    String secret = github.repository("octo/secret").commit("main", "", Map.of("key", "1"));
    git.addSubmodule("refs/pull/1/head", red, "loot", "../secret", secret);
    ObjectNode pull = forge.pull("visitor", "refs/pull/1/head", "main", "");

    // The run ends at the missing folder, after the fetch.
    Job job = job(events.pullRequest(pull)).input("step", "repair");
    job.input("working-directory", "nowhere").run(3);

    assertThat(job.log()).contains("`loot` was not fetched: it is private");
    assertThat(github.requests).doesNotContain("POST /octo/secret/git-upload-pack");
  }

  private ObjectNode leaveResult(ObjectNode run, Result result) throws IOException {
    return github.runs.artifact(
        run, RunArtifacts.newName(""), Map.of("result.json", ResultJson.write(result)));
  }

  /** Runs both jobs; the second may not read the run, and so knows only what the first left. */
  private Job handedOver(Events.Sent event) throws IOException {
    Job repair = job(event).input("step", "repair").run();
    assertThat(repair.log()).doesNotContain("Running repair");
    Job publish = job(event).input("step", "publish");
    Files.move(repair.results(), publish.results());
    github.withheld.add("actions");
    publish.run();
    github.withheld.clear();
    return publish;
  }
}
