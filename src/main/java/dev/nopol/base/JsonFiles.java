package dev.nopol.base;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** Records as JSON files, which appear whole or not at all. */
public record JsonFiles(ObjectMapper mapper) {
  public static final JsonFiles PLAIN =
      new JsonFiles(
          new ObjectMapper()
              .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));

  public <T> T read(Path file, TypeReference<T> type) {
    try {
      T value = mapper.readValue(Files.readAllBytes(file), type);
      if (value == null) {
        throw new UserException("Cannot read " + file + " (it holds nothing). Mend or restore it.");
      }
      return value;
    } catch (IOException e) {
      throw new UserException(
          "Cannot read " + file + " (" + describe(e) + "). Mend or restore it.", e);
    }
  }

  /** Indented JSON with a final line end. */
  public String indented(Object value) throws IOException {
    return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
  }

  /** Writes a value on one line, and a list with one entry a line. */
  public void write(Path file, Object value) throws IOException {
    String text = mapper.writeValueAsString(value);
    if (value instanceof List<?> entries) {
      StringJoiner lines = new StringJoiner(",\n", "[\n", "\n]").setEmptyValue("[]");
      for (Object entry : entries) {
        lines.add(mapper.writeValueAsString(entry));
      }
      text = lines.toString();
    }
    replace(file, text + "\n");
  }

  /** Gives a file new text in one step. */
  public static void replace(Path file, String text) throws IOException {
    // Unlike writeString, this takes half a surrogate pair, which a cut message may end in.
    FileTrees.replace(file, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String describe(IOException problem) {
    if (problem instanceof JacksonException json && json.getLocation() != null) {
      JsonLocation place = json.getLocation();
      return "line " + place.getLineNr() + ": " + json.getOriginalMessage();
    }
    return problem.toString();
  }
}
