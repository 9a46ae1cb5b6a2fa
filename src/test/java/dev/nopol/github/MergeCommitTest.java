package dev.nopol.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.git.Remote;
import dev.nopol.github.standin.StandIn;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is found in a pull request's merge commit is told in the lines of its head. */
class MergeCommitTest extends OnStandIn {
  @Test
  void movesAPatchToTheHeadsLinesOrSaysThatTheBaseBringsThem() throws IOException {
    String head = head(pullRequest("feature", "limit - 1", "limit - 2"));
    String longer = Gauge.SOURCE.replace("  int limit", "  int a;\n  int b;\n  int limit");
    String base = git.commit("main", red, Map.of(Gauge.FILE, longer));
    String sha = git.merge(1, base, head);

    try (Remote remote = new Remote(github.url() + "/octo/demo", StandIn.TOKEN)) {
      MergeCommit merge = MergeCommit.of(remote, sha, head).orElseThrow();
      Result moved = merge.onHead(Gauge.repaired(sha, at(9, "    if (level > limit) {")));
      Result ofTheBase = merge.onHead(Gauge.repaired(sha, at(5, "  int b;")));

      assertThat(merge.base()).isEqualTo(base);
      assertThat(moved.patches().get(0).edits().get(0).line()).isEqualTo(7);
      assertThat(moved.notes()).singleElement().asString().contains("git merge " + base);
      assertThat(ofTheBase.status()).isEqualTo(Status.NO_PATCH);
      assertThat(ofTheBase.reason()).contains("the base branch brings");
      assertThat(MergeCommit.of(remote, sha, base)).as("another head's merge").isEmpty();
      assertThat(MergeCommit.of(remote, git.merge(2, red, head), head))
          .as("adds nothing")
          .isEmpty();
    }
  }

  private static Edit at(int line, String old) {
    return new Edit(Edit.Kind.CONDITION, Gauge.FILE, line, "", "x", List.of(old), List.of("x"));
  }
}
