package dev.nopol.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How the records of a result become JSON and back. A component is a field of the same name. An
 * absent list or map is empty and an absent {@code @Nullable} is null, so a new component of those
 * kinds keeps stored results readable.
 */
final class RecordBinding {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TOKENS = 2_000_000;

  static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxTokenCount(MAX_TOKENS)
                          .build())
                  .build())
          .annotationIntrospector(new Nullness())
          .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .addModule(scalars())
          .enable(SerializationFeature.INDENT_OUTPUT)
          .defaultPrettyPrinter(layout())
          .build();

  private RecordBinding() {}

  /** Names the field that is wrong. Jackson's own message would quote the untrusted input. */
  static String describe(JsonMappingException problem) {
    StringBuilder path = new StringBuilder();
    for (JsonMappingException.Reference step : problem.getPath()) {
      if (step.getIndex() >= 0) {
        path.append('[').append(step.getIndex()).append(']');
      } else if (!(step.getFrom() instanceof Map)) {
        path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
      }
    }
    if (problem instanceof InvalidNullException) {
      return path + " has no value";
    }
    Class<?> type = problem instanceof MismatchedInputException e ? e.getTargetType() : null;
    return path + (type == null ? " is out of range" : " must be " + formOf(type));
  }

  private static String formOf(Class<?> type) {
    if (type.isEnum()) {
      return "one of " + MAPPER.convertValue(type.getEnumConstants(), List.class);
    }
    return switch (type.getSimpleName()) {
      case "String" -> "a string";
      case "int", "Integer" -> "a whole number, 0 or more";
      case "Double" -> "a number";
      case "boolean", "Boolean" -> "true or false";
      default -> List.class.isAssignableFrom(type) ? "an array" : "an object";
    };
  }

  private static SimpleModule scalars() {
    JsonDeserializer<Integer> count =
        only(Integer.class, node -> node.isInt() && node.intValue() >= 0, JsonNode::intValue);
    JsonDeserializer<Double> number =
        only(
            Double.class,
            node -> node.isNumber() && Double.isFinite(node.doubleValue()),
            JsonNode::doubleValue);
    return new SimpleModule()
        .addDeserializer(int.class, count)
        .addDeserializer(Integer.class, count)
        .addDeserializer(double.class, number)
        .addDeserializer(Double.class, number)
        .addDeserializer(String.class, only(String.class, JsonNode::isTextual, JsonNode::asText));
  }

  private static <T> JsonDeserializer<T> only(
      Class<T> type, Predicate<JsonNode> fits, Function<JsonNode, T> value) {
    return new JsonDeserializer<>() {
      @Override
      public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
        JsonNode node = context.readTree(json);
        return fits.test(node) ? value.apply(node) : context.reportInputMismatch(type, "");
      }
    };
  }

  private static DefaultPrettyPrinter layout() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    return new DefaultPrettyPrinter(
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator(""))
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  /** Tells Jackson what a record's nullness annotations say. */
  private static final class Nullness extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public JsonSetter.Value findSetterInfo(Annotated member) {
      if (!(member instanceof AnnotatedParameter parameter)
          || ((Executable) parameter.getMember())
              .getAnnotatedParameterTypes()[parameter.getIndex()].isAnnotationPresent(
                  Nullable.class)) {
        return JsonSetter.Value.empty();
      }
      return JsonSetter.Value.forValueNulls(
          member.getType().isContainerType() ? Nulls.AS_EMPTY : Nulls.FAIL, Nulls.FAIL);
    }
  }
}
