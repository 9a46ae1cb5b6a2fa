package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Scans keep one issue up to date, from one runner or from several. */
class TrackingIssueIT extends OnStandIn {
  private static final Shard FIRST = new Shard(1, 2);
  private static final Shard SECOND = new Shard(2, 2);

  @Test
  void followsTheScansUntilOneIsCleanAndComplete() throws IOException {
    Patch patch = Gauge.patch(Confidence.HIGH, List.of(), Gauge.condition("level >= limit"));
    publish(
        events.schedule(),
        Gauge.scan(red, FIRST, List.of("demo.ATest#a"), patch),
        Gauge.scan(red, SECOND, List.of("demo.BTest#b")));

    ObjectNode pull = forge.threads.get(0);
    ObjectNode issue = forge.threads.get(1);
    assertThat(text(pull, "/head/ref")).isEqualTo("nopol/flaky/main");
    assertThat(text(issue, "/body"))
        .contains(
            "`ATest#a` failed 5 of 20 runs (25%)",
            "`BTest#b`",
            "2 tests are flaky",
            "`if (level > limit) {`",
            "nopol scan --test demo.ATest#a")
        .contains(text(pull, "/html_url"));

    job(events.completed(forge.run(7, red, "success"))).run();
    Job incomplete = job(events.schedule()).publishing(Gauge.scan(red, FIRST, List.of())).run(3);
    assertThat(incomplete.summary()).contains("Shard 2/2 is missing");
    assertThat(forge.threads)
        .isNotEmpty()
        .allMatch(thread -> text(thread, "/state").equals("open"));

    publish(
        events.schedule(), Gauge.scan(red, FIRST, List.of()), Gauge.scan(red, SECOND, List.of()));
    assertThat(forge.threads)
        .isNotEmpty()
        .allMatch(thread -> text(thread, "/state").equals("closed"));

    publish(events.schedule(), Gauge.scan(red, SECOND, List.of("demo.CTest#c")));
    assertThat(forge.threads).hasSize(2);
    assertThat(text(issue, "/state")).isEqualTo("open");
    assertThat(text(issue, "/body"))
        .contains("CTest#c", "Shard 1/2 is missing")
        .doesNotContain("ATest");

    issue.put("state", "closed");
    publish(events.schedule(), Gauge.scan(red, Shard.WHOLE, List.of("demo.CTest#c")));
    assertThat(text(issue, "/state"))
        .as("closed by a person, and nothing is new")
        .isEqualTo("closed");
  }

  @Test
  void aCommandGetsTheFindingsAndTheIssue() throws IOException {
    ObjectNode asked = forge.issue("visitor", "Sometimes red", "");
    publish(
        events.comment(asked, "maintainer", "/nopol scan"),
        Gauge.scan(red, Shard.WHOLE, List.of("demo.ATest#a")));
    assertThat(forge.said())
        .singleElement()
        .asString()
        .contains("ATest#a", text(forge.threads.get(1), "/html_url"));
  }
}
