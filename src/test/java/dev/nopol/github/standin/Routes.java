package dev.nopol.github.standin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The REST operations that the action uses, with the refusals that GitHub is known to give. */
public final class Routes {
  private static final int MAX_BODY = 65_536;
  private static final int MAX_DESCRIPTION = 140;
  private static final String NAMED = "^/(users|collaborators|compare|statuses)/";
  private static final Map<String, String> PERMISSIONS =
      Map.of("maintainer", "write", "owner", "admin", "visitor", "read");

  public boolean actionsMayOpenPulls = true;
  public boolean draftsAvailable = true;
  public boolean hasIssues = true;

  /** Whose token it is; the bot's is an installation token. */
  public String actor = Forge.BOT;

  private final Forge forge;
  private final WorkflowRuns runs;

  /** An answer other than success. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int status;

    Refused(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  Routes(Forge forge, WorkflowRuns runs) {
    this.runs = runs;
    this.forge = forge;
  }

  JsonNode answer(String method, String path, Map<String, String> query, ObjectNode body) {
    if (body.path("body").asText().length() > MAX_BODY) {
      throw new Refused(422, "body is too long");
    }
    String local = path.replaceFirst("^/repos/" + Forge.REPOSITORY, "");
    Matcher digits = Pattern.compile("/(\\d+)(?=/|$)").matcher(local);
    int number = digits.find() ? Integer.parseInt(digits.group(1)) : 0;
    String name = local.replaceFirst(NAMED + "([^/]+).*", "$2");
    String route = digits.replaceAll("/N").replaceFirst(NAMED + "[^/]+", "/$1/X");
    if (local.startsWith("/actions/")) {
      return runs.answer(method + " " + route, number, query);
    }
    if (local.startsWith("/git/")) {
      return new GitData(forge, actor).answer(method, local, body);
    }
    if (!hasIssues && route.equals("/issues") && method.equals("POST")) {
      throw new Refused(410, "Issues has been disabled in this repository.");
    }
    return switch (method + " " + route) {
      case "GET " -> forge.repository(false);
      case "GET /user" -> myself();
      case "GET /users/X" -> forge.user(name);
      case "GET /collaborators/X/permission" -> permission(name);
      case "GET /compare/X" -> compare(name.substring(0, 40), name.substring(43));
      case "POST /statuses/X" -> status(name, body);
      case "GET /pulls" ->
          list(
              inState(forge.pulls(), query)
                  .filter(
                      pull ->
                          is(pull, "/head/label", query.get("head"))
                              && is(pull, "/base/ref", query.get("base")))
                  .map(forge::refreshed));
      case "GET /pulls/N" -> forge.refreshed(thread(number));
      case "POST /pulls" -> openPull(body);
      case "PATCH /pulls/N", "PATCH /issues/N" -> thread(number).setAll(body);
      case "POST /pulls/N/requested_reviewers" -> thread(number).setAll(body);
      case "GET /pulls/N/comments" ->
          list(forge.reviewComments.stream().filter(c -> is(c, "/thread", "" + number)));
      case "POST /pulls/N/comments" -> review(number, body);
      case "PATCH /pulls/comments/N" -> byId(forge.reviewComments, number).setAll(body);
      case "GET /issues" ->
          list(
              inState(forge.threads, query)
                  .filter(
                      issue ->
                          !query.containsKey("labels")
                              || issue
                                  .get("labels")
                                  .findValuesAsText("name")
                                  .contains(query.get("labels"))));
      case "POST /issues" ->
          label(forge.issue(actor, body.get("title").asText(), body.get("body").asText()), body);
      case "POST /issues/N/labels" -> label(thread(number), body).get("labels");
      case "GET /issues/N/comments" ->
          list(forge.comments.stream().filter(c -> is(c, "/thread", "" + number)));
      case "POST /issues/N/comments" -> forge.comment(number, actor, body.get("body").asText());
      case "PATCH /issues/comments/N" -> byId(forge.comments, number).setAll(body);
      case "POST /issues/comments/N/reactions" -> {
        forge.reactions.add(
            byId(forge.comments, number).get("id") + " " + body.get("content").asText());
        yield body;
      }
      default ->
          throw new IllegalStateException("the stand-in does not know " + method + " " + path);
    };
  }

  private JsonNode status(String commit, ObjectNode request) {
    String description = request.path("description").asText();
    if (description.length() > MAX_DESCRIPTION) {
      throw new Refused(422, "description is too long (maximum is 140 characters)");
    }
    if (description.codePoints().anyMatch(Character::isSupplementaryCodePoint)) {
      throw new Refused(422, "description doesn't accept 4-byte Unicode");
    }
    forge.statuses.add(0, request.put("sha", commit));
    return request;
  }

  private JsonNode myself() {
    if (actor.equals(Forge.BOT)) {
      throw new Refused(403, "Resource not accessible by integration");
    }
    return forge.user(actor);
  }

  private static JsonNode permission(String user) {
    if (!PERMISSIONS.containsKey(user)) {
      throw new Refused(404, user + " is not a user");
    }
    return object().put("permission", PERMISSIONS.get(user));
  }

  private JsonNode compare(String base, String head) {
    ObjectNode comparison = object();
    comparison.putArray("commits");
    comparison.putObject("base_commit").put("sha", base);
    comparison.putObject("merge_base_commit").put("sha", forge.git.git("merge-base", base, head));
    return comparison;
  }

  private JsonNode openPull(ObjectNode request) {
    String head = request.get("head").asText();
    if (!actionsMayOpenPulls) {
      throw new Refused(403, "GitHub Actions is not permitted to create or approve pull requests.");
    }
    if (request.path("draft").asBoolean() && !draftsAvailable) {
      throw new Refused(422, "Draft pull requests are not supported in this repository.");
    }
    if (inState(forge.pulls(), Map.of())
        .anyMatch(pull -> is(pull, "/head/label", "octo:" + head))) {
      throw new Refused(422, "A pull request already exists for octo:" + head);
    }
    ObjectNode pull =
        forge.pull(actor, head, request.get("base").asText(), request.get("body").asText());
    return pull.put("title", request.get("title").asText())
        .put("draft", request.path("draft").asBoolean());
  }

  private JsonNode review(int number, ObjectNode request) {
    ObjectNode pull = forge.refreshed(thread(number));
    int last = request.get("line").asInt();
    if (!is(pull, "/head/sha", request.get("commit_id").asText())) {
      throw new Refused(422, "end_commit_oid is not part of the pull request");
    }
    if (request.path("start_line").asInt(0) >= last
        || !forge.inOneHunk(
            pull, request.get("path").asText(), request.path("start_line").asInt(last), last)) {
      throw new Refused(422, "line must be part of the diff");
    }
    return forge.reviewComment(number, actor, "").setAll(request);
  }

  private static ObjectNode label(ObjectNode thread, ObjectNode request) {
    request
        .path("labels")
        .forEach(
            label -> thread.withArrayProperty("labels").addObject().put("name", label.asText()));
    return thread;
  }

  private ObjectNode thread(int number) {
    return forge.threads.get(number - 1);
  }

  static ObjectNode byId(List<ObjectNode> items, int id) {
    return items.stream()
        .filter(item -> is(item, "/id", "" + id))
        .findFirst()
        .orElseThrow(() -> new Refused(404, "Not Found"));
  }

  private static Stream<ObjectNode> inState(List<ObjectNode> threads, Map<String, String> query) {
    String state = query.getOrDefault("state", "open");
    return threads.stream().filter(thread -> state.equals("all") || is(thread, "/state", state));
  }

  static boolean is(JsonNode item, String pointer, String wanted) {
    return wanted == null || item.at(pointer).asText().equals(wanted);
  }

  static ArrayNode list(Stream<ObjectNode> items) {
    return Published.JSON.createArrayNode().addAll(items.toList());
  }

  static ObjectNode object() {
    return Published.JSON.createObjectNode();
  }
}
