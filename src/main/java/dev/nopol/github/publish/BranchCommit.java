package dev.nopol.github.publish;

import dev.nopol.git.BotCommits;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.kohsuke.github.GHException;
import org.kohsuke.github.GHTreeBuilder;

/**
 * Puts one commit on a branch. GitHub signs what an app commits through its API, but not what a
 * person's token does. The branch is always moved by git, which can insist on the old tip.
 *
 * @param signOff as the input gives it
 */
record BranchCommit(Api api, Remote remote, String branch, String signOff) {
  private static final String ACTIONS = "github-actions[bot]";

  /**
   * What to commit on {@code parent}; {@code examined} is the commit that the patch was proven on.
   */
  record Content(String parent, Map<String, byte[]> files, String title, String examined) {}

  /**
   * Moves the branch from {@code tip}, unless that is the same commit in all but its signature, and
   * returns where it is.
   */
  String put(Content content, Optional<String> tip) throws IOException {
    BotCommits commits = new BotCommits(remote);
    String local =
        commits.create(content.parent(), content.files(), message(content, BotCommits.NAME));
    if (tip.isPresent() && commits.areAlike(tip.get(), local)) {
      return tip.get();
    }
    String commit = signed(content, local).orElse(local);
    remote.push(commit, branch, tip.orElse(null));
    return commit;
  }

  /** The same commit as GitHub makes it; empty if it will not, and the push then may tell why. */
  private Optional<String> signed(Content content, String local) {
    try {
      if (!api.isApp()) {
        return Optional.empty();
      }
      String tree = api.repeatable(() -> tree(content));
      // With an author or a committer of our own, GitHub would not sign.
      var commit =
          api.repository()
              .createCommit()
              .parent(content.parent())
              .tree(tree)
              .message(message(content, ACTIONS));
      String made = api.repeatable(commit::create).getSHA1();
      return new BotCommits(remote).areAlike(made, local) ? Optional.of(made) : Optional.empty();
    } catch (IOException refused) {
      return Optional.empty();
    }
  }

  private String tree(Content content) throws IOException {
    BotCommits commits = new BotCommits(remote);
    GHTreeBuilder tree = api.repository().createTree().baseTree(commits.tree(content.parent()));
    try {
      for (Map.Entry<String, byte[]> file : content.files().entrySet()) {
        tree.add(
            file.getKey(), file.getValue(), commits.isExecutable(content.parent(), file.getKey()));
      }
    } catch (GHException blobRefused) {
      throw new IOException(blobRefused);
    }
    return tree.create().getSha();
  }

  private String message(Content content, String author) {
    String signer =
        signOff.equalsIgnoreCase("true") ? author + " <" + BotCommits.EMAIL + ">" : signOff;
    return content.title()
        + "\n\n"
        + BotCommits.PROPOSED
        + content.examined()
        + ".\n"
        + (signer.isEmpty() ? "" : "\nSigned-off-by: " + signer + "\n");
  }
}
