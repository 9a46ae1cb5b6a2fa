package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.base.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs .ci/release with real git, and with scripts that answer as Docker's containerd store does.
 */
class ReleaseScriptTest {
  private static final String DOCKER =
      """
      case "$*" in
        *--version) echo nopol 0.2.0 ;;
        *nopol.jar) cat "$RUNNER_TEMP/in-image.jar" ;;
        login*) cat >/dev/null ;;
        'inspect --format {{join .RepoDigests "\\n"}} '*) printf '%s\\n' $DIGESTS ;;
        inspect*) exit 1 ;;
      esac
      """;

  @TempDir Path folder;
  private Path origin;
  private Path clone;

  @BeforeEach
  void checkOut() throws IOException {
    Tools.require("sha256sum");
    origin = folder.resolve("origin.git");
    clone = folder.resolve("clone");
    for (String file : List.of(".ci/release", ".ci/publish-jar", "action.yml", "job/run")) {
      Files.createDirectories(clone.resolve(file).getParent());
      Files.copy(Path.of(file), clone.resolve(file));
    }
    Tools.commitAll(clone);
    Tools.git(folder, "init", "-q", "--bare", origin.toString());
    Tools.git(clone, "remote", "add", "origin", origin.toString());
    Tools.require("zip");
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("in-image.jar")))) {
      jar.putNextEntry(new ZipEntry("com/microsoft/z3/linux/amd64/libz3.so"));
      jar.putNextEntry(new ZipEntry("org/eclipse/jgit/api/Git.class"));
    }
    script("docker", DOCKER);
    script("gh", "git ls-remote --tags origin >\"$RUNNER_TEMP/tags-at-upload\"");
  }

  @Test
  void pinsThePushedImageAndTheJarBeforeItMovesTheMajorTag() throws IOException {
    Subprocess.Finished release =
        release("nopol@sha256:aa ghcr.io/octo/nopol-old@sha256:bb ghcr.io/octo/nopol@sha256:cc");

    assertThat(release.exitCode()).as(release.output()).isZero();
    assertThat(Tools.git(origin, "show", "v0:action.yml"))
        .endsWith("image: docker://ghcr.io/octo/nopol@sha256:cc");
    assertThat(Tools.git(origin, "show", "v0:job/release").lines())
        .containsExactly(pinned("nopol.jar"), pinned("nopol-publish.jar"));
    try (ZipFile small = new ZipFile(folder.resolve("nopol-publish.jar").toFile())) {
      assertThat(small.stream().map(ZipEntry::getName))
          .containsExactly("org/eclipse/jgit/api/Git.class");
    }
    assertThat(Files.readAllLines(folder.resolve("tags-at-upload")))
        .singleElement()
        .asString()
        .endsWith("v0.2.0");
  }

  @Test
  void tagsNothingWithoutADigestThatUsersCanPull() throws IOException {
    assertThat(release("nopol@sha256:aa").output()).contains("knows no digest");
    assertThat(Tools.git(origin, "tag")).isEmpty();
  }

  private Subprocess.Finished release(String digests) throws IOException {
    ProcessBuilder command = new ProcessBuilder("bash", clone.resolve(".ci/release").toString());
    command.environment().clear();
    command
        .environment()
        .putAll(
            Map.of(
                "PATH", folder + ":" + System.getenv("PATH"),
                "DIGESTS", digests,
                "GH_TOKEN", "none",
                "GITHUB_ACTOR", "octo",
                "GITHUB_REPOSITORY", "Octo/nopol",
                "GITHUB_SERVER_URL", "https://forge.example",
                "RUNNER_TEMP", folder.toString()));
    return Subprocess.run(command, Deadline.after(Duration.ofMinutes(2)));
  }

  private String pinned(String jar) throws IOException {
    return DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve(jar)))
        + " https://forge.example/Octo/nopol/releases/download/v0.2.0/"
        + jar;
  }

  private void script(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + text).toFile().setExecutable(true);
  }
}
