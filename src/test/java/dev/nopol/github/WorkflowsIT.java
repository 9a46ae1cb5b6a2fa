package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Shard;
import dev.nopol.base.Tools;
import dev.nopol.github.standin.Events;
import dev.nopol.report.OutputFolder;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The workflows that the manual shows, run by act: their conditions, steps and artifacts. */
class WorkflowsIT extends OnStandIn {
  private static final String PERCENTILE = "src/main/java/example/Percentile.java";

  private Act act;

  @BeforeEach
  void installAct() throws IOException {
    Tools.require("act");
    Tools.require("curl");
    act = new Act(folder, github);
  }

  /** The project builds only with a variable and an untracked file of its job. */
  @Test
  void aRedJobRepairsItselfAndTheReadmesWorkflowPublishesAndTidiesUp() throws IOException {
    Tools.require("mvn");
    Map<String, String> files = filesBelow(Path.of("examples/percentile"));
    files.putAll(filesBelow(Path.of("src/test/fixtures/needs-its-job")));
    String commit = git.commit("main", red, files);
    git.cloneTo(act.repository, "main");
    Files.writeString(act.repository.resolve("written-by-a-step"), "");
    String ci = shownIn("docs/action.md", "CI") + "env: { SET_BY_THE_JOB: yes }\n";

    Act.Run tests = act.run(ci, events.push("main", commit));
    assertThat(tests.passed()).isFalse();
    assertThat(tests.log()).contains("--reports=", "nopol: repaired");
    assertThat(github.writes()).isEmpty();
    ObjectNode run = forge.run(7, commit, "failure");
    Path artifact = FileTrees.files(tests.artifacts(), "result.json").get(0).getParent();
    assertThat(artifact.resolve("result.json")).content().doesNotContain("JobTest");
    github.runs.artifact(run, artifact.getFileName().toString(), filesBelow(artifact));

    String readme = shownIn("README.md", "Nopol") + "    with: { repair-in: job }\n";
    assertThat(act.run(readme, events.completed(run)).passing().jobs()).containsExactly("publish");
    assertThat(git.git("diff", "main", OUR_BRANCH, "--", PERCENTILE))
        .contains("+    if (pos >= n) {");
    assertThat(text(forge.statuses.get(0), "/description")).startsWith("Proposed a fix in #1");

    String green = git.commit("main", commit, Map.of("notes.txt", "mended another way"));
    Act.Run tidy = act.run(readme, events.completed(forge.run(7, green, "success"))).passing();
    assertThat(tidy.jobs()).containsExactly("publish");
    assertThat(tidy.usedTheImage()).isFalse();
    assertThat(text(forge.pulls().get(0), "/state")).isEqualTo("closed");
  }

  @Test
  void theReadmesWorkflowStartsNoJobWhenThereIsNothingToDo() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    ObjectNode pushToIt = forge.run(7, head(pull), "success").put("head_branch", "feature");
    pushToIt.putArray("pull_requests").addObject().put("number", 1);

    for (Events.Sent event :
        List.of(
            events.completed(events.runOn(pull, "success")),
            events.completed(pushToIt),
            events.completed(forge.run(7, red, "cancelled")),
            events.comment(pull, "maintainer", "Looks good"))) {
      assertThat(act.run(shownIn("README.md", "Nopol"), event).passing().jobs()).isEmpty();
    }
  }

  @Test
  void theExampleAnswersACommandAndMarksItsSuggestionOnceThePullRequestIsGreen()
      throws IOException {
    String workflow = Files.readString(Path.of("examples/workflows/nopol.yml"));
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    can(Gauge.repaired(head(pull)));

    assertThat(act.run(workflow, events.comment(pull, "owner", "/nopol repair")).passing().jobs())
        .containsExactlyInAnyOrder("react", "repair", "publish");
    assertThat(forge.said()).singleElement().asString().contains("Suggested");

    git.commit("feature", head(pull), Map.of("notes.txt", "more"));
    Act.Run tidy = act.run(workflow, events.completed(events.runOn(pull, "success"))).passing();
    assertThat(tidy.usedTheImage()).isFalse();
    assertThat(text(forge.reviewComments.get(0), "/body")).contains("Outdated");
  }

  @Test
  void theScanGathersItsFourShards() throws IOException {
    for (int shard = 1; shard <= 4; shard++) {
      can(Gauge.scan(red, new Shard(shard, 4), List.of("demo.ATest#in" + shard)));
    }
    act.run(Files.readString(Path.of("examples/workflows/nopol-scan.yml")), events.schedule())
        .passing();
    assertThat(text(forge.threads.get(0), "/body")).contains("4 tests are flaky");
  }

  @Test
  void theFirstReleasesWorkflowStillOpensItsPullRequest() throws IOException {
    github.withheld.addAll(List.of("statuses", "actions"));
    can(Gauge.repaired(red));
    String workflow = Files.readString(StoredFormatsIT.SAMPLES.resolve("workflow.yml"));

    Act.Run run = act.run(workflow, events.completed(forge.run(7, red, "failure"))).passing();

    assertThat(run.usedTheImage()).isTrue();
    assertThat(forge.pulls()).hasSize(1);
  }

  @Test
  void aGreenPushDownloadsNothingUntilThereIsAPullRequestAndRunsOnlyTheReleasedJar()
      throws IOException {
    String readme = shownIn("README.md", "Nopol");
    can(Gauge.repaired(red));
    assertThat(act.run(readme, events.completed(forge.run(7, red, "failure"))).passing().jobs())
        .containsExactly("repair", "publish");
    Events.Sent green = events.completed(forge.run(7, red, "success"));
    act.spoilTheRelease();

    Act.Run withAPullRequest = act.run(readme, green);
    forge.pulls().get(0).put("state", "closed");
    Act.Run without = act.run(readme, green);

    assertThat(withAPullRequest.passed()).isFalse();
    assertThat(withAPullRequest.log()).contains("is not the jar that was released");
    assertThat(without.passing().log()).contains("no pull request to close");
  }

  private void can(Result result) {
    new OutputFolder(act.canned.resolve(String.valueOf(result.shard().index()))).write(result);
  }

  private static String shownIn(String page, String name) throws IOException {
    return Pattern.compile("(?ms)^```yaml\n(name: " + name + "\n.*?)^```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
