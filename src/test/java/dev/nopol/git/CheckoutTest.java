package dev.nopol.git;

import static dev.nopol.base.Tools.git;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.Deadline;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clones of every kind, and what the real git sees in the scratch copy of each. */
final class CheckoutTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sha1, status",
    "sha1, update-index --split-index",
    "sha1, pack-refs --all",
    "sha256, status",
    "sha256, pack-refs --all"
  })
  void theScratchCopyHasTagsBranchesAndRemotesButNoPassword(String format, String command)
      throws IOException {
    Path clone = cloneOf(server(format));
    git(clone, "remote", "add", "fork", "https://me:secret@forge.invalid/me/demo");
    git(clone, "config", "http.extraheader", "secret");
    git(clone, command.split(" "));

    Path copy = scratchCopy(clone);

    assertThat(git(copy, "describe", "--dirty")).matches("v1-1-g\\w+");
    assertThat(git(copy, "rev-parse", "--abbrev-ref", "@{upstream}", "origin/HEAD").lines())
        .containsExactly("origin/main", "origin/main");
    assertThat(git(copy, "remote", "get-url", "fork")).isEqualTo("https://forge.invalid/me/demo");
    assertThat(copy.resolve(".git/config")).content().doesNotContain("secret");
    try (Checkout checkout = Checkout.at(clone).orElseThrow()) {
      assertThat(checkout.head()).isEqualTo(git(clone, "rev-parse", "HEAD"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"update-index --split-index", "sparse-checkout set --sparse-index src"})
  void anIndexThatJGitCannotReadHidesNoUncommittedEdit(String command) throws IOException {
    Path clone = cloneOf(server("sha1"));
    git(clone, command.split(" "));
    Files.writeString(clone.resolve("pom.xml"), "2");

    assertThat(changedSince("HEAD", clone)).containsExactly("pom.xml");
  }

  @Test
  void aTreelessCloneNamesTheCommandThatFetchesWhatIsMissing() throws IOException {
    Path clone = cloneOf(server("sha1"), "--filter=tree:0");

    assertThatThrownBy(() -> changedSince("v1", clone))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("`git diff --stat v1...HEAD`");
    git(clone, "diff", "--stat", "v1...HEAD");
    assertThat(changedSince("v1", clone)).containsExactly("src/A.java");
  }

  @Test
  void theHistoryOfASha256RepositoryIsRefusedByName() throws IOException {
    Path clone = cloneOf(server("sha256"));

    assertThatThrownBy(() -> changedSince("v1", clone)).hasMessageContaining("SHA-256");
    assertThatThrownBy(() -> CommitLog.above(clone)).hasMessageContaining("SHA-256");
    assertThatThrownBy(() -> fetch(clone).checkout("HEAD", folder.resolve("fetched")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("SHA-256");
  }

  @ParameterizedTest
  @CsvSource({"HEAD, main, v1-1-g.*", "main, main, v1-1-g.*", "main~1, HEAD, v1", "v1, HEAD, v1"})
  void aFetchedRevisionHasTheWholeHistory(String revision, String branch, String described)
      throws IOException {
    Path server = server("sha1");
    Path fetched = folder.resolve("fetched");

    fetch(server).checkout(revision, fetched);

    assertThat(git(fetched, "rev-parse", "--abbrev-ref", "HEAD")).isEqualTo(branch);
    assertThat(git(fetched, "describe", "--dirty")).matches(described);
    assertThat(fetch(server).add("origin/main", fetched))
        .isEqualTo(git(server, "rev-parse", "main"));
  }

  @Test
  void aShallowCloneCanBeFetchedFrom() throws IOException {
    Path shallow = cloneOf(server("sha1"), "--depth=1");
    Path fetched = folder.resolve("fetched");

    fetch(shallow).checkout(git(shallow, "rev-parse", "HEAD"), fetched);

    assertThat(git(fetched, "rev-list", "--count", "HEAD")).isEqualTo("1");
  }

  private static Fetch fetch(Path source) {
    return new Fetch(source.toUri().toString(), null, Deadline.after(Duration.ofMinutes(5)));
  }

  private static List<String> changedSince(String revision, Path clone) throws IOException {
    try (Checkout checkout = Checkout.at(clone).orElseThrow()) {
      return checkout.changesSince(revision, clone).history().files().stream()
          .map(ChangedFile::path)
          .toList();
    }
  }

  private Path scratchCopy(Path clone) throws IOException {
    Path copy = folder.resolve("copy");
    try (Checkout checkout = Checkout.at(clone).orElseThrow()) {
      new ScratchCopy(
              clone.toRealPath(),
              copy,
              checkout.trackedFiles(),
              Deadline.after(Duration.ofMinutes(5)))
          .copy(List.of(clone.toRealPath()));
      checkout.lendHistoryTo(copy);
    }
    return copy;
  }

  /** Two commits, of which the first has the tag v1. */
  private Path server(String format) throws IOException {
    Path server = Files.createDirectories(folder.resolve("server/src")).getParent();
    git(server, "init", "-q", "-b", "main", "--object-format=" + format);
    git(server, "config", "uploadpack.allowFilter", "true");
    Files.writeString(server.resolve("pom.xml"), "1");
    Files.writeString(Files.createDirectory(server.resolve("docs")).resolve("a.md"), "");
    Files.writeString(server.resolve("src/A.java"), "class A {}");
    git(server, "add", "-A");
    git(server, "commit", "-qm", "First");
    git(server, "tag", "-am", "One", "v1");
    Files.writeString(server.resolve("src/A.java"), "class A { int n; }");
    git(server, "commit", "-qam", "Second");
    return server;
  }

  private Path cloneOf(Path server) throws IOException {
    return cloneOf(server, "--quiet");
  }

  private Path cloneOf(Path server, String option) throws IOException {
    git(folder, "clone", option, server.toUri().toString(), "clone");
    return folder.resolve("clone");
  }
}
