package dev.nopol.github.standin;

import static dev.nopol.github.standin.Routes.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;

/** The operations that make commits without git. GitHub signs an app's, if it names no author. */
record GitData(Forge forge, String actor) {
  private static final String SIGNATURE =
      "gpgsig -----BEGIN PGP SIGNATURE-----\n \n stand-in\n -----END PGP SIGNATURE-----\n";

  JsonNode answer(String method, String path, ObjectNode body) {
    return switch (method + " " + path) {
      case "POST /git/blobs" ->
          stored("blob", Base64.getMimeDecoder().decode(body.get("content").asText()));
      case "POST /git/trees" -> tree(body);
      case "POST /git/commits" -> commit(body);
      default -> throw new IllegalStateException("the stand-in does not know " + path);
    };
  }

  private JsonNode tree(ObjectNode request) {
    forge.git.git("read-tree", request.path("base_tree").asText("--empty"));
    for (JsonNode entry : request.get("tree")) {
      forge.git.git(
          "update-index",
          "--add",
          "--cacheinfo",
          entry.get("mode").asText(),
          entry.get("sha").asText(),
          entry.get("path").asText());
    }
    return object().put("sha", forge.git.git("write-tree")).set("tree", request.get("tree"));
  }

  private JsonNode commit(ObjectNode request) {
    boolean signed = actor.endsWith("[bot]") && !request.has("author") && !request.has("committer");
    String when = " " + Instant.now().getEpochSecond() + " +0000\n";
    String author = actor + " <41898282+" + actor + "@users.noreply.github.com>" + when;
    String text =
        "tree %s\nparent %s\nauthor %scommitter %s\n%s"
            .formatted(
                request.get("tree").asText(),
                request.at("/parents/0").asText(),
                author,
                signed ? "GitHub <noreply@github.com>" + when + SIGNATURE : author,
                request.get("message").asText());
    return stored("commit", text.getBytes(StandardCharsets.UTF_8));
  }

  private JsonNode stored(String type, byte[] content) {
    return object().put("sha", forge.git.store(type, content));
  }
}
