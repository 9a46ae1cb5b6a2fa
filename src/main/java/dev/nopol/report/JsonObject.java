package dev.nopol.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An object in an untrusted result.json, whose fields are checked as they are asked for. */
final class JsonObject {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TOKENS = 2_000_000;

  private final JsonNode node;
  private final String path;

  private JsonObject(JsonNode node, String path) {
    if (!node.isObject()) {
      throw invalid((path.isEmpty() ? "it" : path) + " must be an object");
    }
    this.node = node;
    this.path = path;
  }

  static JsonObject parse(byte[] json) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxTokenCount(MAX_TOKENS)
                    .build())
            .build();
    try {
      return new JsonObject(
          new ObjectMapper(factory)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(
                  StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString()),
          "");
    } catch (IOException e) {
      throw invalid("it is not well-formed JSON of a plausible size");
    }
  }

  static UserException invalid(String cause) {
    return new UserException(
        "result.json cannot be read: "
            + cause
            + ". Produce it again with this version of nopol, and do not edit it.");
  }

  /** The error for a field that is not {@code expected}, such as "a string". */
  UserException mustBe(String name, String expected) {
    return invalid(pathOf(name) + " must be " + expected);
  }

  String string(String name) {
    return field(name, JsonNode::isTextual, "a string").textValue();
  }

  @Nullable String optionalString(String name) {
    return node.hasNonNull(name) ? string(name) : null;
  }

  int count(String name) {
    return field(name, value -> value.isInt() && value.intValue() >= 0, "a whole number, 0 or more")
        .intValue();
  }

  @Nullable Integer optionalCount(String name) {
    return has(name) ? count(name) : null;
  }

  boolean has(String name) {
    return node.hasNonNull(name);
  }

  double number(String name) {
    return field(name, JsonObject::isFinite, "a number").doubleValue();
  }

  boolean flag(String name) {
    return field(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  <T> T oneOf(String name, T[] choices, Function<T, String> label) {
    String given = string(name);
    List<String> labels = Arrays.stream(choices).map(label).toList();
    if (!labels.contains(given)) {
      throw mustBe(name, "one of " + String.join(", ", labels));
    }
    return choices[labels.indexOf(given)];
  }

  JsonObject object(String name) {
    return new JsonObject(node.path(name), pathOf(name));
  }

  Optional<JsonObject> optionalObject(String name) {
    return node.hasNonNull(name) ? Optional.of(object(name)) : Optional.empty();
  }

  <T> List<T> objects(String name, Function<JsonObject, T> reader) {
    JsonNode array = field(name, JsonNode::isArray, "an array");
    return IntStream.range(0, array.size())
        .mapToObj(i -> reader.apply(new JsonObject(array.get(i), pathOf(name) + "[" + i + "]")))
        .toList();
  }

  /** For a field that the first results of this schema lack. */
  <T> List<T> objectsOrNone(String name, Function<JsonObject, T> reader) {
    return has(name) ? objects(name, reader) : List.of();
  }

  List<String> stringsOrNone(String name) {
    return has(name) ? strings(name) : List.of();
  }

  List<String> strings(String name) {
    return field(
            name,
            array -> array.isArray() && array.valueStream().allMatch(JsonNode::isTextual),
            "an array of strings")
        .valueStream()
        .map(JsonNode::textValue)
        .toList();
  }

  Map<String, String> stringMap(String name) {
    return map(name, JsonNode::isTextual, "strings", JsonNode::textValue);
  }

  Map<String, Double> numberMap(String name) {
    return map(name, JsonObject::isFinite, "numbers", JsonNode::doubleValue);
  }

  private <T> Map<String, T> map(
      String name, Predicate<JsonNode> fits, String expected, Function<JsonNode, T> reader) {
    Map<String, T> entries = new LinkedHashMap<>();
    field(
            name,
            map -> map.isObject() && map.valueStream().allMatch(fits),
            "an object of " + expected)
        .forEachEntry((key, value) -> entries.put(key, reader.apply(value)));
    return Collections.unmodifiableMap(entries);
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String expected) {
    JsonNode value = node.path(name);
    if (!fits.test(value)) {
      throw mustBe(name, expected);
    }
    return value;
  }

  private String pathOf(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  private static boolean isFinite(JsonNode value) {
    return value.isNumber() && Double.isFinite(value.doubleValue());
  }
}
