package dev.nopol.github.publish;

import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Target;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.verify.VerifiedTestUpdate;
import java.io.IOException;
import java.util.Optional;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPullRequest;

/** Commits new expected values to the branch of a pull request, as a maintainer has asked. */
record TestUpdateCommit(Api api, Remote remote, Inputs inputs, Target target) {

  /**
   * Pushes only if the branch is still at the commit that the update was proven on.
   *
   * @param whole whether it turns all red tests green
   */
  Delivery put(VerifiedTestUpdate update, boolean whole) throws IOException {
    GHPullRequest pull = api.repository().getPullRequest(target.pull());
    String branch = pull.getHead().getRef();
    if (pull.getState() != GHIssueState.OPEN
        || !remote.tip(branch).equals(Optional.of(target.commit()))) {
      return Delivery.note("The pull request has moved on, so nothing was committed. Ask again.");
    }
    String title = Titles.ofTestUpdate(update.files().keySet(), inputs.title());
    String commit =
        new BranchCommit(api, remote, branch, inputs.signOff())
            .put(
                new BranchCommit.Content(target.commit(), update.files(), title, target.commit()),
                Optional.of(target.commit()));
    new Review(api, pull, inputs.directory(), target.commit(), "")
        .withdrawAll("Outdated: the tests were updated in " + commit + ".");
    return Delivery.in(
        pull,
        "Updated the tests in %s%s. Pull before you push again. A commit made with the job's token may not start your checks by itself."
            .formatted(commit, whole ? "" : ", but some stay red"));
  }
}
