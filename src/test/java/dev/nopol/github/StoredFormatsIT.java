package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.Shard;
import dev.nopol.github.standin.Forge;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the first release wrote is still understood. The samples are its own, and never change. */
class StoredFormatsIT extends OnStandIn {
  static final Path SAMPLES = Path.of("src/test/resources/dev/nopol/github/first-release");

  @Test
  void itsArtifactIsPublishedUnderItsSettingsAndItsPullRequestIsOurs() throws IOException {
    Map<String, String> files = filesBelow(Path.of("examples/percentile"));
    files.put(".github/nopol.yml", sample("nopol.yml"));
    String commit = git.commit("main", red, files);
    String pushed =
        sample("commit.txt")
            .replaceFirst("tree \\w+", "tree " + git.git("rev-parse", red + "^{tree}"))
            .replaceFirst("parent \\w+", "parent " + red);
    git.git("branch", OUR_BRANCH, git.store("commit", pushed.getBytes(StandardCharsets.UTF_8)));
    ObjectNode pull = forge.pull(Forge.BOT, OUR_BRANCH, "main", sample("pull-request.md"));
    Job job = job(events.completed(forge.run(7, commit, "failure"))).input("step", "publish");
    Files.writeString(
        Files.createDirectory(job.results()).resolve("result.json"),
        sample("result.json").replaceFirst("(\"commit\" *: *\")\\w+", "$1" + commit));

    pull.put("state", "closed");
    assertThat(job.run().summary()).as("the same patch").contains("was declined");
    pull.put("state", "open");
    job.run();

    assertThat(forge.pulls()).containsExactly(pull);
    assertThat(git.git("diff", "main", OUR_BRANCH)).contains("+    if (pos >= n) {");
  }

  @Test
  void itsSuggestionIsUpdatedInPlace() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    ObjectNode suggestion =
        forge
            .reviewComment(1, Forge.BOT, sample("suggestion.md"))
            .put("path", Gauge.FILE)
            .put("line", 7);

    publish(events.failedOn(pull), Gauge.repaired(head(pull)));

    assertThat(forge.reviewComments).containsExactly(suggestion);
    assertThat(text(suggestion, "/body")).contains(head(pull), "```suggestion");
  }

  @Test
  void itsTrackingIssueIsClosedByACleanScan() throws IOException {
    ObjectNode issue = forge.issue(Forge.BOT, "Flaky tests on main", sample("issue.md"));
    publish(events.schedule(), Gauge.scan(red, Shard.WHOLE, List.of()));
    assertThat(text(issue, "/state")).isEqualTo("closed");
  }

  private static String sample(String name) throws IOException {
    return Files.readString(SAMPLES.resolve(name));
  }
}
