package dev.nopol.github.standin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Events about the stand-in's repository, derived from GitHub's published examples. */
public record Events(Forge forge) {

  /** An event as the runner hands it over; {@code sha} is GITHUB_SHA. */
  public record Sent(String name, ObjectNode payload, String sha) {
    /** This event with other values, in JSON with single quotes. */
    public Sent with(String values) throws IOException {
      return new Sent(
          name,
          Published.JSON.readerForUpdating(payload.deepCopy()).readValue(values.replace('\'', '"')),
          sha);
    }
  }

  public Sent push(String branch, String commit) {
    return event(
        "push",
        "{'ref': 'refs/heads/%s', 'after': '%s', 'deleted': false, 'before': '%s'}"
            .formatted(branch, commit, "0".repeat(40)));
  }

  public Sent completed(ObjectNode run) {
    return event("workflow_run", "{'action': 'completed', 'workflow_run': %s}".formatted(run));
  }

  /** With an empty list of pull requests, as it is for forks. */
  public Sent failedOn(ObjectNode pull) {
    return completed(runOn(pull, "failure"));
  }

  /** Records a run of workflow 7 on the head of a pull request. */
  public ObjectNode runOn(ObjectNode pull, String conclusion) {
    ObjectNode run = forge.run(7, forge.refreshed(pull).at("/head/sha").asText(), conclusion);
    run.put("event", "pull_request").put("head_branch", pull.at("/head/ref").asText());
    return run.set("head_repository", pull.at("/head/repo"));
  }

  public Sent pullRequest(ObjectNode pull) {
    return event(
        "pull_request",
        "{'action': 'synchronize', 'pull_request': %s}".formatted(forge.refreshed(pull)));
  }

  /** Posts the comment as well. */
  public Sent comment(ObjectNode thread, String author, String body) {
    ObjectNode comment = forge.comment(thread.get("number").asInt(), author, body);
    // The event says nothing of a pull request's head.
    ObjectNode issue = thread.deepCopy().retain("id", "number", "state", "pull_request");
    return event(
        "issue_comment",
        "{'action': 'created', 'issue': %s, 'comment': %s}".formatted(issue, comment));
  }

  public Sent dispatch(String ref, String tests) {
    return event(
        "workflow_dispatch", "{'inputs': {'ref': '%s', 'tests': '%s'}}".formatted(ref, tests));
  }

  /** This payload is not published, and need not name the repository. */
  public Sent schedule() {
    return new Sent(
        "schedule",
        Published.event("schedule", "{'schedule': '17 3 * * 1'}"),
        forge.git.git("rev-parse", "main"));
  }

  public Sent event(String name, String values) {
    ObjectNode payload = Published.event(name, values);
    payload.withObjectProperty("repository").setAll(forge.repository(false));
    return new Sent(name, payload, forge.git.git("rev-parse", "main"));
  }
}
