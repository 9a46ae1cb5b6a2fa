package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import dev.nopol.git.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparedChangeTest {
  @TempDir Path root;
  private String first;

  @BeforeEach
  void commitOnMain() throws IOException {
    Files.createDirectory(root.resolve("app"));
    first = commit("class A {}");
  }

  @Test
  void aCleanDefaultBranchHasNothingToCompareWith() {
    assertThat(comparisons()).isEmpty();
  }

  @Test
  void uncommittedChangesThenUnpushedCommitsThenTheWholeBranch() throws IOException {
    Tools.git(root, "remote", "add", "origin", root.toString());
    Tools.git(root, "checkout", "-q", "-b", "feature");
    String pushed = commit("class A { int b; }");
    Tools.git(root, "fetch", "-q", "origin");
    Tools.git(root, "branch", "-q", "-u", "origin/feature");
    String head = commit("class A { int c; }");
    Files.writeString(root.resolve("app/A.java"), "class A { int d; }");

    assertThat(comparisons())
        .extracting(each -> each.changes().base())
        .containsExactly(head, pushed, first);
    assertThat(comparisons())
        .extracting(each -> each.note().split("`", 3)[1])
        .containsExactly("HEAD", "origin/feature", "origin/main");
  }

  @Test
  void whatTheDefaultBranchGainedSinceIsNoChange() throws IOException {
    commit("class A { int b; }");
    Tools.git(root, "checkout", "-q", "--detach", first);
    commit("class A { int c; }");

    assertThat(comparisons()).extracting(each -> each.changes().base()).containsExactly(first);
  }

  @Test
  void aChangeBesideTheProjectDoesNotCount() throws IOException {
    Files.writeString(root.resolve("B.java"), "class B {}");

    assertThat(comparisons()).isEmpty();
  }

  private String commit(String code) throws IOException {
    Files.writeString(root.resolve("app/A.java"), code);
    return Tools.commitAll(root);
  }

  private List<ComparedChange> comparisons() {
    try (Checkout checkout = Checkout.at(root).orElseThrow()) {
      return ComparedChange.likely(checkout, root, root.resolve("app"));
    }
  }
}
