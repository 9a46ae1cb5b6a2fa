package dev.nopol.github.event;

import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Trigger.Examine;
import dev.nopol.github.event.Trigger.Green;
import dev.nopol.github.event.Trigger.Ignore;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPullRequest;
import org.kohsuke.github.GHRepository;

/**
 * Works out from the event, and from nothing that project code could touch, what to do and where.
 */
public record Triggers(
    Event event, Environment environment, Inputs inputs, Api api, Remote remote) {
  /** Every branch that we push starts so. */
  public static final String OUR_BRANCHES = "nopol/";

  private static final String HEADS = "refs/heads/";
  private static final String TAGS = "refs/tags/";

  public Trigger read() throws IOException {
    if (isAfterTheUsersTests() && List.of("schedule", "workflow_dispatch").contains(event.name())) {
      // The workflow is the user's, and neither its schedule nor its inputs are meant for us.
      return examine("repair", current(), List.of(), "");
    }
    return switch (event.name()) {
      case "workflow_run" -> workflowRun();
      case "push" -> push();
      case "pull_request" -> pullRequest();
      case "issue_comment" ->
          event.command().isPresent()
              ? new CommandGate(event, api).check(event.command().get(), current())
              : new Ignore("the comment is no new command");
      case "workflow_dispatch" -> dispatch();
      case "schedule" -> examine("scan", current(), List.of(), "");
      case "merge_group" ->
          examine("repair", Target.branch(event.text("/merge_group/head_sha"), ""), List.of(), "");
      case "pull_request_target" ->
          new Ignore("pull_request_target is privileged, so nothing is built; use pull_request");
      default -> new Ignore("the event " + event.name() + " starts no repair");
    };
  }

  private Trigger workflowRun() throws IOException {
    String conclusion = event.text("/workflow_run/conclusion");
    String cause = event.text("/workflow_run/event");
    String commit = event.text("/workflow_run/head_sha");
    String branch = event.text("/workflow_run/head_branch");
    String workflow = event.text("/workflow_run/workflow_id");
    boolean fork = event.isFork("/workflow_run/head_repository");
    boolean onPull = fork || cause.startsWith("pull_request");
    if (!fork && branch.startsWith(OUR_BRANCHES)) {
      return new Ignore("the branch is one of our own");
    }
    boolean passed = conclusion.equals("success");
    if (!passed && !conclusion.equals("failure")) {
      return new Ignore("the run did not fail");
    }
    if (cause.equals("pull_request_target")) {
      return new Ignore("a pull_request_target run does not name the commit that it tested");
    }
    boolean queued = cause.equals("merge_group");
    if (!onPull && !passed && !queued && !isBranch(branch, commit)) {
      return new Ignore("the run is a tag's, or its branch is gone");
    }
    Optional<Target> target =
        onPull
            ? pullRequestAt(commit, branch, fork)
            : Optional.of(Target.branch(commit, queued ? "" : branch));
    if (target.isEmpty()) {
      return new Ignore("no open pull request is still at the run's commit");
    }
    return passed
        ? new Green(target.get(), workflow)
        : examine("repair", target.get(), List.of(), workflow);
  }

  /** A tag's run has the tag for its branch, and nothing else in the event tells them apart. */
  private boolean isBranch(String name, String commit) throws IOException {
    Map<String, String> refs = remote.refs();
    String tip = refs.get(HEADS + name);
    return tip != null && (tip.equals(commit) || !commit.equals(refs.get(TAGS + name)));
  }

  private Optional<Target> pullRequestAt(String commit, String branch, boolean fork)
      throws IOException {
    // The event's own list of pull requests is empty for forks and may hold unrelated ones.
    String owner = event.text("/workflow_run/head_repository/owner/login");
    for (GHPullRequest pull :
        Api.all(
            api.repository()
                .queryPullRequests()
                .state(GHIssueState.OPEN)
                .head(owner + ":" + branch)
                .list())) {
      GHRepository source = pull.getHead().getRepository();
      if (pull.getHead().getSha().equals(commit)
          && source != null
          && String.valueOf(source.getId())
              .equals(event.text("/workflow_run/head_repository/id"))) {
        return Optional.of(new Target(commit, "", pull.getNumber(), fork));
      }
    }
    return Optional.empty();
  }

  private boolean isAfterTheUsersTests() {
    return environment.onRunner()
        && inputs.step() == Inputs.Step.REPAIR
        && !inputs.command().equals("scan");
  }

  private Trigger push() {
    String ref = event.text("/ref");
    return event.text("/deleted").equals("true") || !ref.startsWith(HEADS)
        ? new Ignore("the push is a tag or a deletion")
        : examine("repair", Target.branch(event.text("/after"), branchOf(ref)), List.of(), "");
  }

  private Trigger pullRequest() {
    boolean fork = event.isFork("/pull_request/head/repo");
    if (!fork && event.text("/pull_request/head/ref").startsWith(OUR_BRANCHES)) {
      return new Ignore("the pull request is one of our own");
    }
    if (event.text("/pull_request/state").equals("closed")) {
      return new Ignore("the pull request is closed");
    }
    int number = event.payload().at("/pull_request/number").asInt();
    return examine(
        "repair",
        new Target(event.text("/pull_request/head/sha"), "", number, fork),
        List.of(),
        "");
  }

  private Trigger dispatch() throws IOException {
    List<String> tests = SlashCommand.words(event.text("/inputs/tests"));
    if (!SlashCommand.areTests(tests)) {
      throw new UserException(
          "`tests` must be up to 50 names such as `ParserTest` or `ParserTest#empty`.");
    }
    String ref = event.text("/inputs/ref").strip();
    return examine("repair", ref.isEmpty() ? current() : named(ref), tests, "");
  }

  private Target named(String name) throws IOException {
    Map<String, String> refs = remote.refs();
    for (String ref : List.of(name, HEADS + name, TAGS + name)) {
      String commit = refs.get(ref);
      if (commit != null) {
        return Target.branch(commit, branchOf(ref));
      }
    }
    if (!Target.isSha(name)) {
      throw new UserException(
          "There is no branch or tag `" + name + "`. Set `ref` to one, or to a full SHA.");
    }
    if (current().commit().equals(name)) {
      return current();
    }
    for (Map.Entry<String, String> ref : refs.entrySet()) {
      if (ref.getValue().equals(name)) {
        return Target.branch(name, branchOf(ref.getKey()));
      }
    }
    // A repository also serves its forks' commits, so a bare SHA is ours only if it is in our
    // history.
    String common =
        api.repository().getCompare(current().commit(), name).getMergeBaseCommit().getSHA1();
    return new Target(name, "", 0, !common.equals(name));
  }

  /** The commit that the workflow itself runs on, which is the same in all its jobs. */
  private Target current() {
    return Target.branch(
        environment.require("GITHUB_SHA"), branchOf(environment.require("GITHUB_REF")));
  }

  private Trigger examine(String usual, Target target, List<String> tests, String workflow) {
    return target.branch().startsWith(OUR_BRANCHES)
        ? new Ignore("the branch is one of our own")
        : new Examine(
            inputs.command().equals("auto") ? usual : inputs.command(),
            target,
            tests,
            workflow,
            false);
  }

  private static String branchOf(String ref) {
    return ref.startsWith(HEADS) ? ref.substring(HEADS.length()) : "";
  }
}
