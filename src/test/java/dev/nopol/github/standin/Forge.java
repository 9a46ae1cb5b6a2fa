package dev.nopol.github.standin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What GitHub remembers of one repository: issues, pull requests, comments and workflow runs. */
public final class Forge {
  public static final String REPOSITORY = "octo/demo";
  public static final String BOT = "github-actions[bot]";

  /** Issues and pull requests; the number of each is its index plus one. */
  public final List<ObjectNode> threads = new ArrayList<>();

  public final List<ObjectNode> comments = new ArrayList<>();
  public final List<ObjectNode> reviewComments = new ArrayList<>();
  public final List<ObjectNode> runs = new ArrayList<>();

  /** Newest first, as GitHub lists them. */
  public final List<ObjectNode> statuses = new ArrayList<>();

  public final Set<String> reactions = new HashSet<>();
  public final GitServer git;

  private final String serverUrl;
  private long lastId = 1000;

  Forge(GitServer git, String serverUrl) {
    this.git = git;
    this.serverUrl = serverUrl;
  }

  public ObjectNode issue(String author, String title, String body) {
    int number = threads.size() + 1;
    ObjectNode issue =
        entity(author, body, "issues/" + number)
            .put("number", number)
            .put("title", title)
            .put("state", "open");
    issue.putArray("labels");
    threads.add(issue);
    return issue;
  }

  /** A pull request from a branch of ours, or from a fork if {@code head} is under refs/pull. */
  public ObjectNode pull(String author, String head, String base, String body) {
    boolean fork = head.startsWith("refs/pull/");
    ObjectNode pull = issue(author, "A change", body).put("git_ref", head);
    pull.put("html_url", webUrl("pull/" + pull.get("number")));
    pull.putObject("pull_request").put("url", serverUrl);
    pull.putObject("base").put("ref", base).set("repo", repository(false));
    pull.putObject("head")
        .put("ref", fork ? "main" : head)
        .put("label", fork ? "stranger:main" : "octo:" + head)
        .set("repo", repository(fork));
    return refreshed(pull);
  }

  public ObjectNode comment(int thread, String author, String body) {
    ObjectNode comment =
        entity(author, body, "issues/" + thread + "#comment").put("thread", thread);
    comments.add(comment);
    return comment;
  }

  public ObjectNode reviewComment(int thread, String author, String body) {
    ObjectNode comment =
        entity(author, body, "pull/" + thread + "#discussion").put("thread", thread);
    reviewComments.add(comment);
    return comment;
  }

  /** Records a finished run of a workflow on a push to main. */
  public ObjectNode run(long workflow, String commit, String conclusion) {
    ObjectNode run =
        Published.JSON
            .createObjectNode()
            .put("id", ++lastId)
            .put("workflow_id", workflow)
            .put("run_number", runs.size() + 1)
            .put("head_sha", commit)
            .put("head_branch", "main")
            .put("event", "push")
            .put("run_attempt", 1)
            .put("updated_at", Instant.EPOCH.plusSeconds(runs.size()).toString())
            .put("conclusion", conclusion);
    run.set("head_repository", repository(false));
    run.set("repository", repository(false));
    runs.add(0, run);
    return run;
  }

  public List<ObjectNode> pulls() {
    return threads.stream().filter(thread -> thread.has("head")).toList();
  }

  /** The bodies of what the action has said in conversations. */
  public List<String> said() {
    return comments.stream()
        .filter(c -> c.at("/user/login").asText().equals(BOT))
        .map(c -> c.get("body").asText())
        .toList();
  }

  public ObjectNode repository(boolean fork) {
    String owner = fork ? "stranger" : "octo";
    ObjectNode repository =
        Published.JSON
            .createObjectNode()
            .put("id", fork ? 2 : 1)
            .put("name", "demo")
            .put("full_name", owner + "/demo")
            .put("default_branch", "main")
            .put("html_url", serverUrl + "/" + owner + "/demo")
            .put("url", serverUrl + "/api/v3/repos/" + owner + "/demo");
    return repository.set("owner", user(owner));
  }

  ObjectNode user(String login) {
    return Published.JSON
        .createObjectNode()
        .put("login", login)
        .put("id", login.hashCode())
        .put("type", login.endsWith("[bot]") ? "Bot" : "User");
  }

  /** An open pull request follows its branches. */
  ObjectNode refreshed(ObjectNode pull) {
    if (pull.get("state").asText().equals("open")) {
      pull.withObjectProperty("head")
          .put("sha", git.git("rev-parse", pull.get("git_ref").asText()));
      pull.withObjectProperty("base")
          .put("sha", git.git("rev-parse", pull.at("/base/ref").asText()));
    }
    return pull;
  }

  /** GitHub's rule: a review comment's lines lie within one hunk of the diff, context included. */
  boolean inOneHunk(ObjectNode pull, String path, int first, int last) {
    String diff =
        git.git(
            "diff",
            pull.at("/base/sha").asText() + "..." + pull.at("/head/sha").asText(),
            "--",
            path);
    return Pattern.compile("(?m)^@@ \\S+ \\+(\\d+),(\\d+)")
        .matcher(diff)
        .results()
        .anyMatch(
            hunk -> {
              int start = Integer.parseInt(hunk.group(1));
              return start <= first && last < start + Integer.parseInt(hunk.group(2));
            });
  }

  private ObjectNode entity(String author, String body, String page) {
    return Published.JSON
        .createObjectNode()
        .put("id", ++lastId)
        .put("body", body)
        .put("html_url", webUrl(page))
        .set("user", user(author));
  }

  private String webUrl(String page) {
    return serverUrl + "/" + REPOSITORY + "/" + page;
  }
}
