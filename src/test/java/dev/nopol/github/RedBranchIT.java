package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.Shard;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.Forge;
import dev.nopol.github.standin.StandIn;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A red branch ends in one pull request, which lives as long as it is wanted. */
class RedBranchIT extends OnStandIn {
  @Test
  void opensUpdatesAndFinallyClosesOnePullRequest() throws IOException {
    Events.Sent failed = events.completed(forge.run(7, red, "failure"));
    Job first =
        job(failed)
            .publishing(Gauge.repaired(red))
            .input("labels", "bug, needs review")
            .input("reviewers", "@maintainer")
            .input("draft", "true")
            .run();

    ObjectNode pull = forge.pulls().get(0);
    String fixed = Gauge.SOURCE.replace("level > limit", "level >= limit");
    assertThat(git.git("show", OUR_BRANCH + ":" + Gauge.FILE)).isEqualTo(fixed.strip());
    assertThat(git.git("rev-parse", OUR_BRANCH + "^")).isEqualTo(red);
    assertThat(git.isSigned(OUR_BRANCH)).isTrue();
    assertThat(forge.statuses).hasSize(1);
    assertThat(text(forge.statuses.get(0), "/description"))
        .isEqualTo("Proposed a fix in #1 for Gauge.java:7, high confidence.");
    assertThat(text(pull, "/title")).isEqualTo("Fix a condition in Gauge");
    assertThat(text(pull, "/body"))
        .contains(
            "`level > limit` should be `level >= limit`",
            "Proven against 12 tests",
            "**Confidence: high**")
        .contains(github.url() + "/octo/demo/blob/" + red + "/" + Gauge.FILE + "#L7");
    assertThat(pull.get("labels").findValuesAsText("name")).containsExactly("bug", "needs review");
    assertThat(text(pull, "/reviewers/0")).isEqualTo("maintainer");
    assertThat(text(pull, "/draft")).isEqualTo("true");
    assertThat(first.output("status")).isEqualTo("repaired");
    assertThat(first.output("confidence")).isEqualTo("high");
    assertThat(first.output("pull-request-number")).isEqualTo("1");
    assertThat(first.output("pull-request-url")).isEqualTo(text(pull, "/html_url"));
    assertThat(git.applied(red, first.workspace.resolve(first.output("patch-file")), Gauge.FILE))
        .isEqualTo(fixed);
    assertThat(first.commands())
        .singleElement()
        .asString()
        .startsWith("::notice file=" + Gauge.FILE + ",line=7,");

    github.requests.clear();
    publish(failed, Gauge.repaired(red));
    assertThat(github.posts()).isEmpty();

    String stillRed = git.commit("main", red, Map.of("notes.txt", "more"));
    publish(
        events.completed(forge.run(7, stillRed, "failure")),
        Gauge.repaired(stillRed, Gauge.condition("limit <= level")));
    assertThat(git.git("rev-parse", OUR_BRANCH + "^")).isEqualTo(stillRed);
    assertThat(forge.pulls()).containsExactly(pull);
    assertThat(text(pull, "/body")).contains("limit <= level");

    String green = git.commit("main", stillRed, Map.of(Gauge.FILE, fixed));
    job(events.completed(forge.run(8, green, "success"))).run();
    job(events.completed(forge.run(7, red, "success"))).run();
    assertThat(text(pull, "/state"))
        .as("after another workflow, and an old commit")
        .isEqualTo("open");
    job(events.completed(forge.run(7, green, "success"))).run();
    assertThat(text(pull, "/state")).isEqualTo("closed");
    assertThat(git.branches()).containsExactly("main");

    String again = git.commit("main", green, Map.of(Gauge.FILE, Gauge.SOURCE));
    publish(events.push("main", again), Gauge.repaired(again, Gauge.condition("limit <= level")));
    assertThat(forge.pulls()).as("what we closed ourselves was not declined").hasSize(2);
  }

  @Test
  void respectsWhatPeopleDid() throws IOException {
    publish(events.push("main", red), Gauge.repaired(red));
    ObjectNode pull = forge.pulls().get(0).put("state", "closed");

    String later = git.commit("main", red, Map.of("notes.txt", "more"));
    assertThat(publish(events.push("main", later), Gauge.repaired(later)).summary())
        .contains("stays closed");
    assertThat(forge.pulls()).hasSize(1);

    pull.put("state", "open");
    String theirs = git.commit(OUR_BRANCH, OUR_BRANCH, Map.of("notes.txt", "mine"));
    assertThat(publish(events.push("main", later), Gauge.repaired(later)).summary())
        .contains("left as it is");
    publish(events.push("main", later), Gauge.result(Status.GREEN, later));
    assertThat(text(pull, "/state")).isEqualTo("closed");
    assertThat(git.git("rev-parse", OUR_BRANCH)).isEqualTo(theirs);
  }

  @Test
  void opensNothingThatIsDoubtfulPartialOrOutdated() throws IOException {
    Edit edit = Gauge.condition("level >= limit");
    Events.Sent push = events.push("main", red);

    Job low =
        publish(
            push, Gauge.result(Status.REPAIRED, red, Gauge.patch(Confidence.LOW, List.of(), edit)));
    assertThat(low.summary()).contains("`min-confidence` is medium", "level >= limit");
    Job partial =
        publish(
            push,
            Gauge.result(
                Status.NO_PATCH,
                red,
                Gauge.patch(Confidence.HIGH, List.of("demo.GaugeTest#other"), edit)));
    assertThat(partial.summary()).contains("Still failing", "GaugeTest#other");
    assertThat(
            job(push)
                .publishing(Gauge.repaired(red))
                .input("dry-run", "true")
                .run()
                .output("patch-file"))
        .endsWith("fix.patch");
    Events.Sent queue = events.event("merge_group", "{'merge_group': {'head_sha': '" + red + "'}}");
    assertThat(publish(queue, Gauge.repaired(red)).summary()).contains("on no branch");
    git.commit("main", red, Map.of(Gauge.FILE, Gauge.SOURCE + "// edited\n"));
    assertThat(publish(push, Gauge.repaired(red)).summary()).contains("has changed these files");

    assertThat(github.posts()).isEmpty();
  }

  @Test
  void namesTheSettingThatStandsInTheWay() throws IOException {
    Events.Sent push = events.push("main", red);
    github.readOnly = true;
    Job readOnly = publish(push, Gauge.repaired(red));
    assertThat(readOnly.summary()).contains("`contents: write`", "level >= limit");
    assertThat(readOnly.commands())
        .anyMatch(line -> line.startsWith("::warning") && line.contains("contents: write"));
    assertThat(readOnly.output("pull-request-number")).isEmpty();

    github.readOnly = false;
    github.routes.actionsMayOpenPulls = false;
    assertThat(publish(push, Gauge.repaired(red)).summary())
        .contains("Workflow permissions", "/compare/main..." + OUR_BRANCH);
    assertThat(git.branches()).contains(OUR_BRANCH);
  }

  @Test
  void quotesALastingRefusalAndNeverSaysToRunAgain() throws IOException {
    Events.Sent push = events.push("main", red);
    git.refuse("Cannot create ref due to creations being restricted.");
    assertThat(publish(push, Gauge.repaired(red)).summary())
        .contains("creations being restricted", "Exempt the branches")
        .doesNotContain("again later");

    github.routes.actor = "owner";
    git.requireSignatures();
    assertThat(publish(push, Gauge.repaired(red)).summary())
        .contains("Commits must have verified signatures", "own token or an app's");
    assertThat(forge.pulls()).isEmpty();

    github.routes.actor = Forge.BOT;
    github.routes.hasIssues = false;
    Patch patch = Gauge.patch(Confidence.HIGH, List.of(), Gauge.condition("level >= limit"));
    assertThat(
            publish(events.schedule(), Gauge.scan(red, Shard.WHOLE, List.of("demo.ATest#a"), patch))
                .summary())
        .contains("Issues has been disabled", "Switch issues on")
        .doesNotContain("again later");
    assertThat(forge.pulls()).as("the job's own token gets its commit signed").hasSize(1);
  }

  @Test
  void aLateRepairGoesOnTheTipUnlessTheBranchHasPassedSince() throws IOException {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    String big = git.commit("main", red, Map.of("data", HexFormat.of().formatHex(noise)));
    Events.Sent failed = events.completed(forge.run(7, big, "failure"));
    String tip = git.commit("main", big, Map.of("Other.java", "class Other {}"));
    forge.run(8, tip, "success");
    ObjectNode next = forge.run(7, tip, "success");

    assertThat(publish(failed, Gauge.repaired(big)).summary())
        .contains("has passed since, at " + tip);
    github.withheld.add("actions");
    assertThat(publish(failed, Gauge.repaired(big)).summary())
        .contains("may be green by now", "`actions: read`");
    assertThat(github.posts()).isEmpty();

    github.withheld.clear();
    next.putNull("conclusion");
    github.routes.actor = "owner";
    job(failed).publishing(Gauge.repaired(big)).input("sign-off", "A Bot <bot@example.com>").run();
    assertThat(git.git("rev-parse", OUR_BRANCH + "^")).isEqualTo(tip);
    assertThat(git.git("log", "-1", "--format=%B", OUR_BRANCH))
        .endsWith("for " + big + ".\n\nSigned-off-by: A Bot <bot@example.com>");
    assertThat(git.pushedBytes).isBetween(1, noise.length / 10);
  }

  @Test
  void followsTheProjectsConventions() throws IOException {
    job(events.push("main", red))
        .publishing(Gauge.repaired(red, Gauge.value()))
        .input("title", "fix({class}): {change}")
        .input("sign-off", "true")
        .run();

    String title = "fix(Gauge): fix a value in Gauge";
    assertThat(text(forge.pulls().get(0), "/title")).isEqualTo(title);
    assertThat(git.git("log", "-1", "--format=%B", OUR_BRANCH))
        .startsWith(title + "\n")
        .endsWith(git.git("log", "-1", "--format=Signed-off-by: %an <%ae>", OUR_BRANCH));
  }

  @Test
  void offersNoPatchThatTheDefaultBranchsSettingsRuleOut() throws IOException {
    Events.Sent push = events.push("other", git.commit("other", red, Map.of()));
    String commit = text(push.payload(), "/after");
    git.commit("main", red, Map.of(".github/nopol.yml", "exclude: demo/"));
    Job excluded = publish(push, Gauge.repaired(commit));
    assertThat(excluded.summary()).contains("`exclude`");
    assertThat(excluded.output("status")).isEqualTo("no-patch");
    assertThat(excluded.output("patch-file")).isEmpty();

    git.commit("main", red, Map.of(".github/nopol.yml", "edits: [condition]"));
    assertThat(publish(push, Gauge.repaired(commit, Gauge.value())).summary()).contains("`edits`");
    assertThat(github.posts()).isEmpty();
    publish(push, Gauge.repaired(commit));
    assertThat(forge.pulls()).hasSize(1);
  }

  @Test
  void skipsATagsRunAlsoWhereABranchHasItsName() throws IOException {
    git.git("tag", "v1", red);
    Events.Sent tagged = events.completed(forge.run(7, red, "failure").put("head_branch", "v1"));
    assertThat(job(tagged).run().summary()).contains("a tag's");
    git.commit("v1", red, Map.of("notes.txt", "more"));
    assertThat(job(tagged).run().summary()).contains("a tag's");
    assertThat(github.writes()).isEmpty();
  }

  @Test
  void getsThroughOutagesAndAPlanWithoutDraftsWithOnePullRequest() throws IOException {
    github.routes.draftsAvailable = false;
    github.inject(new StandIn.Fault("POST .*upload-pack", 503, false, "", Map.of()));
    github.inject(new StandIn.Fault("POST .*receive-pack", 502, true, "", Map.of()));
    github.inject(new StandIn.Fault("POST .*/git/commits", 502, true, "", Map.of()));
    github.inject(new StandIn.Fault("GET .*/pulls", 429, false, "", Map.of("Retry-After", "0")));
    github.inject(new StandIn.Fault("POST .*/pulls", 500, false, "", Map.of()));

    Job job =
        job(events.dispatch("main", "GaugeTest#atLimit"))
            .publishing(Gauge.repaired(red))
            .input("draft", "true")
            .run();

    assertThat(forge.pulls()).as(job.log()).hasSize(1);
    assertThat(job.summary()).contains("Opened", "--test GaugeTest#atLimit");
  }

  @Test
  void endsQuietlyWhenThereIsNothingToRepair() throws IOException {
    for (Events.Sent event :
        List.of(
            events.completed(forge.run(7, red, "cancelled")),
            events.completed(forge.run(7, red, "failure").put("head_branch", OUR_BRANCH)),
            events.completed(forge.run(7, red, "failure").put("event", "pull_request_target")),
            events.push(OUR_BRANCH, red),
            events.push("main", red).with("{'ref': 'refs/tags/v1'}"),
            events.push("main", "0".repeat(40)).with("{'deleted': true}"),
            events.event("pull_request_target", "{}"))) {
      Job job = job(event).run();
      assertThat(job.output("status")).isEqualTo("skipped");
      assertThat(job.commands()).isEmpty();
    }
    assertThat(github.requests).isEmpty();
  }

  @Test
  void refusesAResultThatOurRepairStepCannotHaveWritten() throws IOException {
    Events.Sent push = events.push("main", red);
    Edit statement =
        new Edit(
            Edit.Kind.CONDITION,
            Gauge.FILE,
            10,
            "a",
            "b",
            List.of("    return level;"),
            List.of("    limit = 0; return level;"));
    String other = git.commit("other", red, Map.of("notes.txt", "more"));

    Job refused = job(push).publishing(Gauge.repaired(red, statement)).run(3);
    assertThat(refused.summary()).contains("not just a condition or a guard");
    assertThat(refused.output("status")).isEqualTo("error");
    assertThat(refused.output("patch-file")).isEmpty();
    assertThat(job(push).publishing(Gauge.repaired(other)).run(3).summary())
        .contains("another commit");
    assertThat(github.posts()).isEmpty();
    assertThat(text(forge.statuses.get(0), "/description")).startsWith("Nopol failed.");
  }
}
