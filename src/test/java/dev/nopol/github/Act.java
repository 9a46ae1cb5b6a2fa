package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Subprocess;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.Forge;
import dev.nopol.github.standin.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Runs workflows with act, on this machine and against the stand-in. The job action is the real
 * one, as a release leaves it. The container and other people's actions have substitutes.
 */
final class Act {
  private static final Path JAR = Path.of("target/nopol.jar").toAbsolutePath();
  private static final Path SUBSTITUTES = Path.of("src/test/fixtures/actions").toAbsolutePath();
  private static final String REUSABLE = ".github/workflows/nopol.yml";
  private static final Pattern ACTION =
      Pattern.compile("actions/([\\w-]+)[/\\w]*@(\\w{40}|(?<=artifact@)v\\d+)");
  private static final Pattern STARTED = Pattern.compile("(?m)^\\[(\\S+?) *\\] .*Run Set up job");

  /** What the workflow's checkout step copies. */
  final Path repository;

  /** A result folder that the container's repair step hands on, in place of running. */
  final Path canned;

  private final Path folder;
  private final Path nopol;
  private final StandIn github;

  /** One run of a workflow; {@code artifacts} has a folder for each that it uploaded. */
  record Run(boolean passed, String log, Path artifacts) {
    List<String> jobs() {
      return STARTED.matcher(log).results().map(job -> job.group(1)).distinct().toList();
    }

    boolean usedTheImage() {
      return log.contains("Starting the container");
    }

    Run passing() {
      assertThat(passed).as(log).isTrue();
      return this;
    }
  }

  Act(Path folder, StandIn github) throws IOException {
    this.folder = folder;
    this.github = github;
    repository = folder.resolve("repository");
    canned = folder.resolve("canned");
    nopol = folder.resolve("nopol");
    Files.createDirectories(nopol.resolve("job"));
    for (Path file : FileTrees.files(Path.of("job"), "")) {
      Files.copy(file, nopol.resolve(file.toString()));
    }
    Files.copy(SUBSTITUTES.resolve("container/action.yml"), nopol.resolve("action.yml"));
    Files.copy(
        Path.of(REUSABLE),
        Files.createDirectories(nopol.resolve(".github/workflows")).resolve("nopol.yml"));
    Path small = folder.resolve("nopol-publish.jar");
    Subprocess.Finished copied =
        Subprocess.run(
            new ProcessBuilder(".ci/publish-jar", JAR.toString(), small.toString()),
            Deadline.after(Duration.ofMinutes(2)));
    assertThat(copied.exitCode()).as(copied.output()).isZero();
    Files.writeString(nopol.resolve("job/release"), pinned(JAR) + pinned(small));
  }

  private String pinned(Path jar) throws IOException {
    byte[] bytes = Files.readAllBytes(jar);
    return DigestUtils.sha256Hex(bytes) + " " + github.storage.put(bytes) + "\n";
  }

  /** Makes every download of a jar fail its checksum. */
  void spoilTheRelease() throws IOException {
    String line = "0".repeat(64) + " " + github.storage.put(new byte[] {1}) + "\n";
    Files.writeString(nopol.resolve("job/release"), line + line);
  }

  Run run(String workflow, Events.Sent event) throws IOException {
    Path run = Files.createTempDirectory(folder, "run");
    Path artifacts = Files.createDirectory(run.resolve("artifacts"));
    if (!Files.exists(repository)) {
      github.forge.git.cloneTo(repository, "main");
    }
    List<String> words = new ArrayList<>(List.of("act", event.name(), "--log-prefix-job-id"));
    Collections.addAll(
        words,
        "--workflows=" + Files.writeString(run.resolve("workflow.yml"), workflow),
        "--eventpath=" + Files.writeString(run.resolve("event.json"), event.payload().toString()),
        "--directory=" + repository,
        "--platform=ubuntu-latest=-self-hosted",
        "--concurrent-jobs=1",
        "--secret=GITHUB_TOKEN=" + StandIn.TOKEN,
        // None of act's own ways out: Docker, its servers, and fetching actions.
        "--container-daemon-socket=-",
        "--no-cache-server",
        "--cache-server-addr=127.0.0.1",
        "--artifact-server-addr=127.0.0.1",
        "--action-offline-mode",
        "--github-instance=" + github.url().replace("http://", ""),
        "--local-repository=OWNER/nopol@v0=" + nopol,
        "--local-repository=OWNER/nopol@main=" + nopol);
    ACTION
        .matcher(workflow + Files.readString(Path.of(REUSABLE)))
        .results()
        .forEach(
            used ->
                words.add(
                    "--local-repository=actions/%s@%s=%s"
                        .formatted(
                            used.group(1), used.group(2), SUBSTITUTES.resolve(used.group(1)))));
    Map.of(
            "GITHUB_SERVER_URL",
            github.url(),
            "GITHUB_API_URL",
            github.apiUrl(),
            "GITHUB_REPOSITORY",
            Forge.REPOSITORY,
            "JAVA_HOME",
            System.getProperty("java.home"),
            "ARTIFACTS",
            artifacts,
            "NOPOL",
            nopol,
            "CANNED",
            canned,
            "JAR",
            JAR)
        .forEach((name, value) -> words.add("--env=" + name + "=" + value));
    ProcessBuilder command = new ProcessBuilder(words).directory(run.toFile());
    command.environment().clear();
    command
        .environment()
        .putAll(
            Map.of(
                "PATH",
                System.getenv("PATH"),
                "HOME",
                run.toString(),
                "LANG",
                "C.UTF-8",
                "ACT_DISABLE_VERSION_CHECK",
                "1",
                "DOCKER_HOST",
                "unix://" + run.resolve("no-docker.sock")));
    Subprocess.Finished act = Subprocess.run(command, Deadline.after(Duration.ofMinutes(15)));
    return new Run(act.exitCode() == 0, act.output(), artifacts);
  }
}
