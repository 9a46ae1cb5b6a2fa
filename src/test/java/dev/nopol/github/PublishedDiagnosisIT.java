package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;

/** Every red build gets its diagnosis on the commit; a change that may be meant gets no fix. */
class PublishedDiagnosisIT extends OnStandIn {
  @Test
  void aRunWithoutAPatchShowsOnItsCommitAndBlocksNothing() throws IOException {
    String summary = "`StoreTest` wants\n\uD83D\uDC33 Docker. " + "More words. ".repeat(20);
    Result result =
        Gauge.result(Status.NO_PATCH, red)
            .withDiagnosis(Diagnosis.of(Diagnosis.Kind.ENVIRONMENT, summary, List.of()), List.of());
    Job job = job(events.completed(forge.run(7, red, "failure"))).publishing(result);
    job.variables.put("GITHUB_RUN_ID", "42");

    github.withheld.add("statuses");
    assertThat(job.run().log()).contains("`statuses: write`");
    assertThat(job.commands()).noneMatch(line -> line.contains("statuses"));
    github.withheld.clear();
    job.run();

    ObjectNode status = forge.statuses.get(0);
    assertThat(forge.statuses).hasSize(1);
    assertThat(text(status, "/sha")).isEqualTo(red);
    assertThat(text(status, "/state")).isEqualTo("success");
    assertThat(text(status, "/description"))
        .startsWith("StoreTest wants Docker. More")
        .endsWith("…");
    assertThat(text(status, "/target_url")).endsWith("/octo/demo/actions/runs/42");
    assertThat(job.output("diagnosis")).isEqualTo("environment");
  }

  @Test
  void changedBehaviourOnABranchOpensNothingAtAnyConfidence() throws IOException {
    Job job =
        job(events.push("main", red))
            .publishing(Gauge.changedBehaviour(red, 7, "It changes what a test sees."))
            .input("min-confidence", "low")
            .run();

    assertThat(github.posts()).isEmpty();
    assertThat(job.output("patch-file")).isEmpty();
    assertThat(job.commands()).singleElement().asString().contains("line=7", "what a test sees");
    assertThat(text(forge.statuses.get(0), "/description"))
        .isEqualTo("It changes what a test sees.");
  }

  @Test
  void changedBehaviourOnAPullRequestIsOneCommentAtTheCulprit() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit - 2");
    Result first = Gauge.changedBehaviour(head(pull), 8, "From 9 to 8, @owner.\n```suggestion\nx");
    job(events.failedOn(pull)).publishing(first).input("comment-on-changes", "false").run();
    assertThat(github.posts()).isEmpty();

    job(events.failedOn(pull)).publishing(first).input("min-confidence", "low").run();
    ObjectNode comment = forge.reviewComments.get(0);
    assertThat(text(comment, "/line")).isEqualTo("8");
    assertThat(text(comment, "/body"))
        .contains("From 9 to 8", "+assertEquals(10, x);", "+then")
        .doesNotContain("@owner");
    assertThat(
            HtmlRenderer.builder()
                .build()
                .render(Parser.builder().build().parse(text(comment, "/body"))))
        .contains("language-diff")
        .doesNotContain("language-suggestion");

    String next = git.commit("feature", head(pull), Map.of("notes.txt", "more"));
    publish(events.failedOn(pull), Gauge.changedBehaviour(next, 8, "From 9 to 7."));
    assertThat(forge.reviewComments).containsExactly(comment);
    assertThat(text(comment, "/body")).contains("From 9 to 7");

    publish(events.failedOn(pull), Gauge.changedBehaviour(next, 9999, "Outside the diff."));
    assertThat(forge.said()).singleElement().asString().contains("Outside the diff");
    assertThat(text(comment, "/body")).contains("Outdated");
    assertThat(git.branches()).containsExactly("feature", "main");
    assertThat(git.git("rev-parse", "feature")).isEqualTo(next);
  }

  @Test
  void aBuildThatFailsBeforeItsTestsGetsAFixOrACommentAtTheError() throws IOException {
    ObjectNode pull = pullRequest("feature", "limit - 1", "limit-2");
    Result broken =
        ResultJson.read(
            ResultJson.write(Gauge.changedBehaviour(head(pull), 8, "The formatter objects."))
                .replace("changed-behaviour", "format")
                .getBytes(StandardCharsets.UTF_8));

    publish(events.failedOn(pull), formatted(broken, "      return limit - 3;"));
    assertThat(text(forge.reviewComments.get(0), "/line")).isEqualTo("8");
    assertThat(text(forge.reviewComments.get(0), "/body"))
        .contains("The formatter objects.")
        .doesNotContain("limit - 3");

    publish(events.failedOn(pull), formatted(broken, "      return limit - 2;"));
    assertThat(text(forge.reviewComments.get(1), "/body"))
        .contains("```suggestion\n      return limit - 2;");
  }

  private static Result formatted(Result broken, String line) {
    Edit edit =
        new Edit(
            Edit.Kind.FORMAT,
            Gauge.FILE,
            8,
            "",
            "",
            List.of("      return limit-2;"),
            List.of(line));
    return broken.withPatches(Gauge.repaired("", edit).patches());
  }
}
