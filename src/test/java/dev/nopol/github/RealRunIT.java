package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.Tools;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.StandIn;
import dev.nopol.report.ResultJson;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Result;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The whole way, with the real engine and Maven: from an event to what appears on GitHub. */
class RealRunIT extends OnStandIn {
  private static final String PERCENTILE = "lib/src/main/java/example/Percentile.java";

  @BeforeEach
  void requireMaven() {
    Tools.require("mvn");
  }

  @Test
  void aRedBuildEndsInAPullRequestAndItsTestsFindNoToken() throws IOException {
    Map<String, String> files = project("examples/percentile", "src/test/fixtures/token-hunt");
    String faulty = files.put(PERCENTILE, files.get(PERCENTILE).replace("pos > n", "pos >= n"));
    String green = git.commit("main", red, files);
    forge.run(7, green, "success");
    String broken = git.commit("main", green, Map.of(PERCENTILE, faulty));
    forge.run(8, broken, "success");
    String latest = git.commit("main", broken, Map.of("notes.txt", "more"));
    Job job =
        job(events.completed(forge.run(7, latest, "failure"))).input("working-directory", "lib");
    job.input("pass-env", "HUNT_RUNNER HUNT_TESTER COPY")
        .variables
        .putAll(
            Map.of(
                "HUNT_RUNNER",
                job.runner.toString(),
                "HUNT_TESTER",
                String.valueOf(ProcessHandle.current().pid()),
                "COPY",
                "Bearer " + StandIn.TOKEN,
                "UNRELATED_SECRET",
                "1",
                "JAVA_HOME",
                "/opt/hostedtoolcache/unmounted"));
    Files.writeString(job.runner.resolve("public"), "for all");
    Files.writeString(
        Files.createDirectory(job.workspace.resolve(".git")).resolve("config"), StandIn.TOKEN);

    try (ServerSocketChannel docker = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      docker.bind(UnixDomainSocketAddress.of(job.runner.resolve("docker.sock")));
      for (String name : List.of("", "docker.sock", "output")) {
        Files.setPosixFilePermissions(
            job.runner.resolve(name), PosixFilePermissions.fromString("rwxrwxrwx"));
      }
      job.run();
    }

    Tools.requireThat(
        !job.log().contains("::warning title=Nopol::Project code"),
        "the system gives us a mount namespace");
    assertThat(job.output("status")).as(job.log()).isEqualTo("repaired");
    // A hunt that found something would be red before the change too, and so be set aside.
    Result result = ResultJson.read(Files.readAllBytes(job.results().resolve("result.json")));
    assertThat(result.failingTests())
        .map(FailingTest::name)
        .containsExactly("example.PercentileTest#upperQuartileOfThreeIsTheLargestSample");
    assertThat(result.testCount()).as("the example's 8 and the hunt's 2").isEqualTo(10);
    assertThat(job.log()).contains("--since=" + green);
    assertThat(git.git("diff", "main", text(forge.pulls().get(0), "/head/ref")))
        .contains("+    if (pos >= n) {");
    assertThat(text(forge.pulls().get(0), "/body")).contains("nopol repair lib --since " + green);
  }

  @Test
  void twoJobsBringASuggestionToAForkUnderTheDefaultBranchsSettings() throws IOException {
    Map<String, String> files = project("examples/percentile");
    String source = files.remove(PERCENTILE);
    files.put(".github/nopol.yml", "timeout: 1s\nmax-patches: 1\n");
    String base = git.commit("main", red, files);
    git.commit(
        "refs/pull/1/head",
        base,
        Map.of(PERCENTILE, source, ".github/nopol.yml", "exclude: ['**']\n"));
    git.commit("main", base, Map.of("notes.txt", "main moves on"));
    Events.Sent event = events.pullRequest(forge.pull("visitor", "refs/pull/1/head", "main", ""));

    Job repair =
        job(event)
            .input("step", "repair")
            .input("working-directory", "lib")
            .input("timeout", "12m")
            .input("reports", "reports");
    Files.writeString(
        Files.createDirectory(repair.workspace.resolve("reports"))
            .resolve("TEST-example.PercentileTest.xml"),
        "<testsuite><testcase classname='example.PercentileTest' name='upperQuartileOfThreeIsTheLargestSample'><failure/></testcase></testsuite>");
    repair.run();
    assertThat(repair.output("status")).as(repair.log()).isEqualTo("repaired");
    assertThat(repair.log()).contains("--since=" + base, "--reports=");
    assertThat(github.writes()).isEmpty();

    Job publish = job(event).input("step", "publish").input("working-directory", "lib");
    Files.move(repair.results(), publish.results());
    publish.run();
    assertThat(forge.reviewComments)
        .singleElement()
        .extracting(comment -> text(comment, "/body"))
        .asString()
        .contains("```suggestion\n    if (pos >= n) {\n```")
        .doesNotContain("Other patches");
  }

  @Test
  void aScheduledScanOnTwoRunnersEndsInAnIssueAndAPullRequest() throws IOException {
    git.commit("main", red, project("src/test/fixtures/flaky-random"));
    Job publish = job(events.schedule()).input("step", "publish").input("working-directory", "lib");
    Files.createDirectory(publish.results());
    for (int shard = 1; shard <= 2; shard++) {
      Job scan = job(events.schedule()).input("step", "repair").input("working-directory", "lib");
      scan.input("shard", shard + "/2").input("runs", "20").run();
      Files.move(scan.results(), publish.results().resolve("nopol-" + shard));
    }
    assertThat(github.writes()).isEmpty();

    publish.run();

    assertThat(publish.output("status")).isEqualTo("flaky");
    assertThat(forge.threads).as(publish.summary()).hasSize(2);
    assertThat(git.git("diff", "main", text(forge.threads.get(0), "/head/ref")))
        .contains("+    if (next >= servers.length) {");
    assertThat(text(forge.threads.get(1), "/body"))
        .contains(
            "`RingTest#movesOnFromAnyServer` failed",
            "Decided by `next > servers.length`",
            "--replay random=")
        .doesNotContain("Shard");
  }

  @Test
  void aMistakeInTheSetUpReachesThePersonWhoAsked() throws IOException {
    git.commit("main", red, Map.of(".github/nopol.yml", "# Settings\ntimeuot: 5m\n"));
    ObjectNode issue = forge.issue("visitor", "Red", "");

    job(events.comment(issue, "maintainer", "/nopol repair")).run(3);
    job(events.comment(issue, "maintainer", "/nopol repair"))
        .input("working-directory", "nowhere")
        .run(3);
    job(events.comment(issue, "maintainer", "/nopol repair")).input("java-version", "99").run(3);

    assertThat(forge.said().get(0)).contains("timeuot", "2");
    assertThat(forge.said().get(1)).contains("Correct `working-directory`");
    assertThat(forge.said().get(2)).contains("no JDK 99");
  }

  /** The files of these folders, laid over each other in the folder lib. */
  private static Map<String, String> project(String... folders) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (String folder : folders) {
      filesBelow(Path.of(folder)).forEach((name, text) -> files.put("lib/" + name, text));
    }
    return files;
  }
}
