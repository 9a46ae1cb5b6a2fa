package dev.nopol.github.event;

import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Log;
import java.io.IOException;
import java.util.Optional;
import org.kohsuke.github.GHException;

/** Finds the commit after which a fault most likely came in. */
public record LastGoodCommit(
    Event event, Environment environment, Api api, Remote remote, Log log) {

  /**
   * Where a pull request left its base, or a red branch's last green commit, or else the one
   * before.
   */
  public Optional<String> of(Trigger.Examine job) throws IOException {
    Target target = job.target();
    boolean redBranch = event.name().equals("push") || event.name().equals("workflow_run");
    try {
      if (target.pull() != 0) {
        String base = api.repository().getPullRequest(target.pull()).getBase().getSha();
        return Optional.of(
            api.repository().getCompare(base, target.commit()).getMergeBaseCommit().getSHA1());
      }
      Optional<String> green =
          redBranch && !target.branch().isEmpty()
              ? new Runs(event, environment, api).lastGreen(target)
              : Optional.empty();
      if (green.isPresent()) {
        return green;
      }
    } catch (IOException | GHException e) {
      String permission = target.pull() == 0 ? Runs.PERMISSION : "pull-requests: read";
      log.info("The last good commit is not known. " + ApiError.of(e).explain(permission));
    }
    String named = event.text("/before") + event.text("/merge_group/base_sha");
    if (target.pull() != 0) {
      named = event.text("/pull_request/base/sha");
    }
    if (named.matches("(?!0+$)[0-9a-f]{40}")) {
      return Optional.of(named);
    }
    return redBranch ? remote.parents(target.commit()).stream().findFirst() : Optional.empty();
  }
}
