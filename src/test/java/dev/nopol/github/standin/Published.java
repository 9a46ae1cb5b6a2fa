package dev.nopol.github.standin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import dev.nopol.base.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * GitHub's own API description and example events, which .ci/run installs. Without them the tests
 * still run, on bare events and unchecked requests.
 */
final class Published {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final JsonNode API = load("openapi/generated/api.github.com.json");
  private static final JsonNode EVENTS = load("webhooks-examples/api.github.com/index.json");
  private static final JsonSchemaFactory SCHEMAS =
      JsonSchemaFactory.getInstance(
          SpecVersion.VersionFlag.V4,
          builder ->
              builder
                  .metaSchema(OpenApi30.getInstance())
                  .defaultMetaSchemaIri(OpenApi30.getInstance().getIri()));

  private Published() {}

  /** The first published example of an event, with our values laid over it. */
  static ObjectNode event(String name, String values) {
    ObjectNode event = JSON.createObjectNode();
    for (JsonNode kind : EVENTS) {
      if (kind.path("name").asText().equals(name)) {
        event = kind.at("/examples/0").deepCopy();
      }
    }
    try {
      return JSON.readerForUpdating(event).readValue(values.replace('\'', '"'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The ways in which a request departs from the API description. */
  static List<String> violations(
      String method, String path, Map<String, String> query, JsonNode body) {
    if (API.isMissingNode()) {
      return List.of();
    }
    Optional<JsonNode> found =
        API.path("paths").properties().stream()
            .filter(entry -> path.matches(entry.getKey().replaceAll("\\{[^}]+}", "[^/]+")))
            .sorted(
                Comparator.comparingLong(
                    entry -> entry.getKey().chars().filter(c -> c == '{').count()))
            .map(entry -> entry.getValue().path(method.toLowerCase(Locale.ROOT)))
            .findFirst()
            .filter(JsonNode::isObject);
    if (found.isEmpty()) {
      return List.of("no such operation");
    }
    List<String> problems = new ArrayList<>();
    query.forEach((name, value) -> checkParameter(found.get(), name, value, problems));
    JsonNode schema = resolve(found.get().at("/requestBody/content/application~1json/schema"));
    if (!schema.isMissingNode()) {
      ObjectNode whole = JSON.createObjectNode();
      whole.putArray("allOf").add(schema);
      whole.set("components", API.get("components"));
      JsonSchema validator = SCHEMAS.getSchema(whole);
      validator.validate(body).forEach(message -> problems.add(message.getMessage()));
      body.properties().stream()
          .filter(
              field ->
                  schema.findValues("properties").stream()
                      .noneMatch(known -> known.has(field.getKey())))
          .forEach(field -> problems.add("unknown field " + field.getKey()));
    }
    return problems;
  }

  static void assumeInstalled() {
    Tools.requireThat(
        !API.isMissingNode(), "GitHub's API description is installed, which .ci/run does");
  }

  private static void checkParameter(
      JsonNode operation, String name, String value, List<String> problems) {
    for (JsonNode reference : operation.path("parameters")) {
      JsonNode parameter = resolve(reference);
      if (parameter.path("name").asText().equals(name)) {
        JsonNode allowed = parameter.at("/schema/enum");
        if (allowed.isArray()
            && allowed.valueStream().noneMatch(each -> each.asText().equals(value))) {
          problems.add(name + " cannot be " + value);
        }
        return;
      }
    }
    problems.add("unknown parameter " + name);
  }

  private static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? API.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static JsonNode load(String name) {
    Path file = Path.of(".ci/node_modules/@octokit", name);
    if (!Files.exists(file) && !"1".equals(System.getenv("NOPOL_REQUIRE_TOOLS"))) {
      return JSON.missingNode();
    }
    try {
      return JSON.readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
