package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.StandIn;
import dev.nopol.result.Edit;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A red pull request gets one suggestion, or one comment where GitHub allows no suggestion. */
class RedPullRequestIT extends OnStandIn {
  @Test
  void suggestsOnceHoweverManyCommentsThereAre() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    IntStream.range(0, 205).forEach(i -> forge.reviewComment(1, "visitor", "Remark " + i));
    github.inject(new StandIn.Fault("POST .*/pulls/1/comments", 502, true, "", Map.of()));

    Job job = publish(events.pullRequest(pull), Gauge.repaired(head(pull)));
    publish(events.push("feature", head(pull)), Gauge.repaired(head(pull)));

    assertThat(forge.reviewComments).hasSize(206);
    ObjectNode first = forge.reviewComments.get(205);
    assertThat(text(first, "/body")).contains("```suggestion\n    if (level >= limit) {\n```");
    assertThat(text(first, "/line")).isEqualTo("7");
    assertThat(text(first, "/commit_id")).isEqualTo(head(pull));
    assertThat(job.output("pull-request-number")).isEqualTo("1");
    assertThat(forge.pulls()).hasSize(1);

    Edit guard =
        new Edit(
            Edit.Kind.PRECONDITION,
            Gauge.FILE,
            7,
            "",
            "limit > 0",
            List.of("    if (level > limit) {", "      return limit - 2;", "    }"),
            List.of(
                "    if (limit > 0) {",
                "      if (level > limit) {",
                "        return limit - 2;",
                "      }",
                "    }"));
    publish(events.pullRequest(pull), Gauge.repaired(head(pull), guard));
    assertThat(text(first, "/body")).contains("replaced").doesNotContain("```");
    assertThat(text(forge.reviewComments.get(206), "/start_line")).isEqualTo("7");
    assertThat(text(forge.reviewComments.get(206), "/line")).isEqualTo("9");
    assertThat(forge.said()).isEmpty();
  }

  @Test
  void commentsWithTheDiffWhenTheLineIsOutsideIt() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit / 2", "limit >> 1");
    IntStream.range(0, 120).forEach(i -> forge.comment(1, "visitor", "Remark " + i));
    publish(events.failedOn(pull), Gauge.repaired(head(pull)));
    assertThat(forge.said())
        .singleElement()
        .asString()
        .contains("```diff\n-    if (level > limit) {\n+    if (level >= limit) {");

    String copied = forge.said().get(0);
    ObjectNode impostor = forge.comments.get(0).put("body", copied);
    publish(events.failedOn(pull), Gauge.repaired(head(pull), Gauge.condition("limit <= level")));

    assertThat(forge.said()).singleElement().asString().contains("limit <= level");
    assertThat(text(impostor, "/body")).isEqualTo(copied);
    assertThat(forge.reviewComments).isEmpty();
  }

  @Test
  void knowsItsOwnCommentsUnderAPersonalToken() throws IOException {
    github.routes.actor = "owner";
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    publish(events.pullRequest(pull), Gauge.repaired(head(pull)));
    publish(events.pullRequest(pull), Gauge.repaired(head(pull)));
    assertThat(forge.reviewComments).hasSize(1);
  }

  @Test
  void postsNothingOnceTheHeadHasMoved() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    String examined = head(pull);
    Events.Sent event = events.pullRequest(pull);
    Events.Sent run = events.failedOn(pull);
    git.commit("feature", examined, Map.of("notes.txt", "more"));

    assertThat(publish(event, Gauge.repaired(examined)).summary()).contains("moved on");
    assertThat(publish(run, Gauge.repaired(examined)).output("status")).isEqualTo("skipped");
    assertThat(github.posts()).isEmpty();
  }

  @Test
  void marksASuggestionAsOutdatedOnceItsWorkflowPassesOrTheHeadMoves() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    publish(events.failedOn(pull), Gauge.repaired(head(pull)));
    ObjectNode first = forge.reviewComments.get(0);

    job(events.completed(events.runOn(pull, "success").put("workflow_id", 8))).run();
    assertThat(text(first, "/body")).as("after another workflow").contains("```suggestion");
    job(events.completed(events.runOn(pull, "success"))).run();
    assertThat(text(first, "/body"))
        .contains("Outdated: the tests pass at " + head(pull))
        .doesNotContain("```");

    publish(events.failedOn(pull), Gauge.repaired(head(pull)));
    String next = git.commit("feature", head(pull), Map.of("notes.txt", "more"));
    publish(events.failedOn(pull), Gauge.result(Status.NO_PATCH, next));
    assertThat(text(forge.reviewComments.get(1), "/body")).contains("has moved on to " + next);
  }

  @Test
  void servesForksOnlyFromTwoJobs() throws IOException {
    ObjectNode pull = pullRequest("refs/pull/1/head", "limit - 1", "limit - 2");

    for (Events.Sent event :
        List.of(events.pullRequest(pull), events.failedOn(pull), events.dispatch(head(pull), ""))) {
      Job job = job(event).run();
      assertThat(job.summary()).contains("comes from a fork", "`step: repair`");
      assertThat(job.results()).doesNotExist();
    }

    github.readOnly = true;
    assertThat(publish(events.pullRequest(pull), Gauge.repaired(head(pull))).summary())
        .contains("`pull-requests: write`", "level >= limit");
    github.readOnly = false;
    publish(events.failedOn(pull), Gauge.repaired(head(pull)));
    assertThat(forge.reviewComments).hasSize(1);
    assertThat(git.branches()).as("the fork's branch is named main too").containsExactly("main");
  }
}
