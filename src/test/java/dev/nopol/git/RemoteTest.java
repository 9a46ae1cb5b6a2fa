package dev.nopol.git;

import static dev.nopol.base.Tools.git;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import dev.nopol.github.standin.GitServer;
import dev.nopol.github.standin.StandIn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class RemoteTest {
  @Test
  void aCheckoutHasWhatActionsCheckoutGivesWithFullHistoryAndNoToken(@TempDir Path folder)
      throws IOException {
    Tools.require("git");
    try (StandIn github = new StandIn(folder);
        Remote remote = new Remote(github.url() + "/octo/demo", StandIn.TOKEN)) {
      GitServer server = github.forge.git;
      String released = server.commit("main", "", Map.of("n", "0"));
      server.git("tag", "v1", released);
      String red = server.commit("feature/a", released, Map.of("n", "1"));
      server.commit("feature/a", red, Map.of("n", "later"));
      String fork = server.commit("refs/pull/1/head", red, Map.of("n", "2"));
      Path branch = folder.resolve("branch");
      Path pull = folder.resolve("pull");

      remote.checkout(red, "feature/a", branch);
      remote.checkout(fork, "", pull);

      assertThat(git(branch, "status", "-sb"))
          .isEqualTo("## feature/a...origin/feature/a [behind 1]");
      assertThat(git(branch, "remote", "get-url", "origin")).endsWith("/octo/demo");
      assertThat(branch.resolve(".git/config")).content().doesNotContain(StandIn.TOKEN);
      assertThat(git(pull, "describe", "--tags")).startsWith("v1-2-g");
      assertThat(git(pull, "merge-base", "HEAD", "origin/main")).isEqualTo(released);
    }
  }
}
