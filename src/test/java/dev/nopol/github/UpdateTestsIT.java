package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.github.standin.Events;
import dev.nopol.result.Result;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code /nopol update-tests} commits to a pull request's own branch, or says why not. */
class UpdateTestsIT extends OnStandIn {
  private static final String TEST = "src/test/java/demo/GaugeTest.java";
  private static final String SOURCE = "class GaugeTest { { assertEquals(9, clamp(11)); } }\n";

  @Test
  void theCommentNamesTheCommandWhichCommitsOnlyExpectedValues() throws IOException {
    red = git.commit("main", red, Map.of(TEST, SOURCE));
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    String head = head(pull);
    publish(events.failedOn(pull), meant(head, SOURCE.replace("9", "8")));
    assertThat(text(forge.reviewComments.get(0), "/body")).contains("`/nopol update-tests`");
    assertThat(git.git("rev-parse", "feature")).isEqualTo(head);

    Events.Sent command = events.comment(pull, "maintainer", "/nopol update-tests");
    job(command).publishing(meant(head, "class GaugeTest {}\n")).run(3);
    assertThat(forge.said()).last().asString().contains("more than expected values");
    assertThat(git.git("rev-parse", "feature")).isEqualTo(head);

    publish(command, meant(head, SOURCE.replace("9", "8")));
    assertThat(git.git("log", "-1", "--format=%P %s", "feature"))
        .isEqualTo(head + " Update expected values in GaugeTest");
    assertThat(git.git("show", "feature:" + TEST)).contains("assertEquals(8, ");
    assertThat(forge.said()).last().asString().contains(git.git("rev-parse", "feature"));
    assertThat(text(forge.reviewComments.get(0), "/body")).contains("Outdated");
  }

  @Test
  void visitorsForksAndIssuesGetAnAnswerAndNoRun() throws IOException {
    ObjectNode fork = pullRequest("refs/pull/1/head", "limit - 1", "limit - 2");
    ObjectNode ours = pullRequest("feature", "limit - 1", "limit - 2");

    job(events.comment(ours, "visitor", "/nopol update-tests")).run();
    job(events.comment(fork, "owner", "/nopol update-tests " + head(fork))).run();
    job(events.comment(forge.issue("owner", "Red", ""), "owner", "/nopol update-tests")).run();

    assertThat(forge.said().get(0)).contains("write permission");
    assertThat(forge.said().get(1)).contains("not commit to a fork", "repair --update-tests");
    assertThat(forge.said().get(2)).contains("commits to a pull request");
  }

  private static Result meant(String commit, String updated) {
    return Gauge.changedBehaviour(
        commit, 8, "From 9 to 8.", Gauge.testUpdate(TEST, SOURCE, updated));
  }
}
