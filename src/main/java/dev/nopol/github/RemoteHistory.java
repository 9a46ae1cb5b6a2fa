package dev.nopol.github;

import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Target;
import dev.nopol.github.verify.CommitFiles;
import dev.nopol.github.verify.VerifiedResult;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The target's commit and the last good one, read from GitHub and not from the result. */
record RemoteHistory(Api api, Remote remote, Target target) implements VerifiedResult.History {

  private record Stored(Remote remote, String commit) implements CommitFiles {
    @Override
    public Optional<byte[]> read(String path) throws IOException {
      return remote.read(commit, path);
    }

    @Override
    public List<String> javaFiles() throws IOException {
      return remote.files(commit, ".java");
    }
  }

  @Override
  public CommitFiles red() {
    return new Stored(remote, target.commit());
  }

  /** GitHub also serves forks' commits, so a claim could name any code at all. */
  @Override
  public CommitFiles good(@Nullable String claimed) throws IOException {
    if (claimed == null || !Target.isSha(claimed)) {
      return red();
    }
    return leadsTo(claimed, target.commit()) || leadsToTheBase(claimed)
        ? new Stored(remote, claimed)
        : red();
  }

  private boolean leadsToTheBase(String commit) throws IOException {
    if (target.pull() == 0) {
      return false;
    }
    Optional<String> base =
        remote.tip(api.repository().getPullRequest(target.pull()).getBase().getRef());
    return base.isPresent() && leadsTo(commit, base.get());
  }

  private boolean leadsTo(String ancestor, String commit) throws IOException {
    return api.repository()
        .getCompare(ancestor, commit)
        .getMergeBaseCommit()
        .getSHA1()
        .equals(ancestor);
  }
}
