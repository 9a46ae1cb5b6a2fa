package dev.nopol.github.event;

import dev.nopol.base.UserException;
import org.kohsuke.github.GHPullRequest;
import org.kohsuke.github.GHRepository;

/**
 * The commit that an event is about, and where a repair of it belongs.
 *
 * @param branch the branch of this repository that takes a pull request, or empty
 * @param pull the number of the pull request that takes a suggestion, or 0
 * @param foreign whether someone without write permission may have written the code
 */
public record Target(String commit, String branch, int pull, boolean foreign) {
  public Target {
    if (!isSha(commit)) {
      throw new UserException(
          "The event names no commit. Check that GITHUB_EVENT_PATH holds the whole event.");
    }
  }

  static Target branch(String commit, String branch) {
    return new Target(commit, branch, 0, false);
  }

  static Target of(GHPullRequest pull, long repositoryId) {
    GHRepository source = pull.getHead().getRepository();
    return new Target(
        pull.getHead().getSha(),
        "",
        pull.getNumber(),
        source == null || source.getId() != repositoryId);
  }

  /** Whether the text is a commit's whole SHA, and so safe in commands and addresses. */
  public static boolean isSha(String text) {
    return text.matches("[0-9a-f]{40}");
  }
}
