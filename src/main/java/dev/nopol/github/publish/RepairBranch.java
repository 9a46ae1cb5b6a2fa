package dev.nopol.github.publish;

import static dev.nopol.github.publish.Delivery.link;

import dev.nopol.git.BotCommits;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Runs;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.event.Triggers;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.verify.VerifiedPatch;
import dev.nopol.report.Markdown;
import dev.nopol.report.Markup;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPullRequest;

/** Our one pull request into a branch, and the branch of ours that it comes from. */
final class RepairBranch {
  private final Api api;
  private final Remote remote;
  private final Inputs inputs;
  private final String base;
  private final String name;
  private final boolean flaky;

  /**
   * Fixes of flaky tests have a branch of their own, since one green build does not outdate them.
   */
  RepairBranch(Api api, Remote remote, Inputs inputs, String base, boolean flaky) {
    this.api = api;
    this.remote = remote;
    this.inputs = inputs;
    this.base = base;
    this.flaky = flaky;
    String project =
        inputs.directory().isEmpty() ? "" : "-" + Marker.hash(inputs.directory()).substring(0, 6);
    this.name = Triggers.OUR_BRANCHES + (flaky ? "flaky" : "repair") + project + "/" + base;
  }

  Delivery propose(Trigger.Examine job, VerifiedPatch fix, Markdown text, Runs runs)
      throws IOException {
    String commit = job.target().commit();
    Optional<String> baseTip = remote.tip(base);
    if (baseTip.isEmpty() || !stillApplies(commit, baseTip.get(), fix)) {
      return Delivery.note(
          Markup.code(base)
              + " is gone or has changed these files since, so no pull request was opened.");
    }
    Optional<Delivery> tooLate = flaky ? Optional.empty() : tooLate(job, baseTip.get(), runs);
    if (tooLate.isPresent()) {
      return tooLate.get();
    }
    Marker marker =
        new Marker(
            "pull", Marker.hash(name), Marker.fingerprint(fix.patch()), job.workflow(), false);
    List<GHPullRequest> pulls = pulls(GHIssueState.ALL);
    Optional<GHPullRequest> open =
        pulls.stream().filter(pull -> pull.getState() == GHIssueState.OPEN).findFirst();
    Optional<GHPullRequest> declined =
        pulls.stream().filter(pull -> declined(pull, marker)).findFirst();
    if (declined.isPresent()) {
      return Delivery.note(
          "This patch was declined in " + link(declined.get()) + ", which stays closed.");
    }
    Optional<String> tip = remote.tip(name);
    BotCommits commits = new BotCommits(remote);
    if (tip.isPresent() && !commits.isOurs(tip.get())) {
      String left = "Someone has committed to " + Markup.code(name) + ", so it was left as it is.";
      return open.isPresent()
          ? Delivery.in(open.get(), left + " See " + link(open.get()) + ".")
          : Delivery.blocked(left + " Delete that branch to get new pull requests.");
    }
    String title = Titles.of(fix.patch(), inputs.title());
    // On the tip, which the server is known to have: a push then holds just the patched files.
    new BranchCommit(api, remote, name, inputs.signOff())
        .put(new BranchCommit.Content(baseTip.get(), fix.files(), title, commit), tip);
    String body =
        marker.above(
            Markup.join(
                (flaky ? "Tests are flaky at " : "The build fails at ") + commit + ".",
                text.proposal()));
    if (open.isEmpty()) {
      return new NewPullRequest(api, inputs, name, base).open(title, body);
    }
    GHPullRequest pull = open.get();
    if (!body.equals(pull.getBody())) {
      pull.setBody(body);
    }
    if (!Marker.of(pull.getBody()).map(Marker::content).orElse("").equals(marker.content())) {
      pull.setTitle(title);
    }
    return Delivery.in(pull, "Updated " + link(pull) + ".");
  }

  /** Closes the pull request if the base's newest commit passes the workflow that it was for. */
  Delivery withdraw(String greenCommit, String workflow) throws IOException {
    for (GHPullRequest pull : pulls(GHIssueState.OPEN)) {
      Optional<String> failed = Marker.of(pull.getBody()).map(Marker::workflow);
      boolean sameWorkflow =
          failed
              .filter(id -> id.isEmpty() || workflow.isEmpty() || id.equals(workflow))
              .isPresent();
      if (sameWorkflow && remote.tip(base).equals(Optional.of(greenCommit))) {
        // Marked first, or a failure in between would pass for a person's decision.
        pull.setBody(
            Marker.withdraw(
                pull.getBody(), "Closed: the tests pass at " + greenCommit + " without this."));
        pull.close();
        Optional<String> tip = remote.tip(name);
        if (tip.isPresent() && new BotCommits(remote).isOurs(tip.get())) {
          remote.push(null, name, tip.get());
        }
        return Delivery.note("Closed " + link(pull) + ", which is no longer needed.");
      }
    }
    return Delivery.NONE;
  }

  /** A green run that ended before this repair would never close its pull request. */
  private Optional<Delivery> tooLate(Trigger.Examine job, String tip, Runs runs) {
    try {
      return runs.greenSince(job.target(), tip)
          .map(
              green ->
                  Delivery.note(
                      "%s has passed since, at %s, so no pull request was opened."
                          .formatted(Markup.code(base), green)));
    } catch (IOException e) {
      if (tip.equals(job.target().commit()) || runs.event().isSomeonesRequest()) {
        return Optional.empty();
      }
      return Optional.of(
          Delivery.blocked(
              Markup.code(base)
                  + " has moved on and may be green by now, so no pull request was opened. "
                  + Markup.prose(ApiError.of(e).explain(Runs.PERMISSION))));
    }
  }

  private boolean stillApplies(String commit, String tip, VerifiedPatch fix) throws IOException {
    for (String file : fix.files().keySet()) {
      if (!Arrays.equals(
          remote.read(commit, file).orElse(null), remote.read(tip, file).orElse(null))) {
        return false;
      }
    }
    return true;
  }

  private static boolean declined(GHPullRequest pull, Marker marker) {
    return pull.getState() == GHIssueState.CLOSED
        && pull.getMergedAt() == null
        && Marker.of(pull.getBody())
            .filter(old -> !old.withdrawn() && old.content().equals(marker.content()))
            .isPresent();
  }

  private List<GHPullRequest> pulls(GHIssueState state) throws IOException {
    return Api.all(api.repository().queryPullRequests().state(state).head(name).base(base).list());
  }
}
