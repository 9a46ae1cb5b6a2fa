package dev.nopol.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import dev.nopol.github.standin.StandIn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RemoteTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "3, 3", "50, 5"})
  void aCheckoutGetsItsHistoryThoughSingleCommitsWereFetchedBefore(
      int depth, String expected, @TempDir Path folder) throws IOException {
    Tools.require("git");
    try (StandIn github = new StandIn(folder);
        Remote remote = new Remote(github.url() + "/octo/demo", StandIn.TOKEN)) {
      List<String> commits = new ArrayList<>(List.of(""));
      for (int i = 0; i < 5; i++) {
        commits.add(github.forge.git.commit("main", commits.get(i), Map.of("n", "" + i)));
      }
      remote.read(commits.get(4), "n");
      remote.read(commits.get(5), "n");
      Path checkout = folder.resolve("checkout");

      remote.checkout(commits.get(5), depth, checkout);
      remote.add(commits.get(1), checkout);

      assertThat(Tools.git(checkout, "rev-list", "--count", "HEAD")).isEqualTo(expected);
      assertThat(Tools.git(checkout, "show", commits.get(1) + ":n")).isEqualTo("0");
    }
  }
}
