package dev.nopol.bench.corpus;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.nopol.base.JsonFiles;
import java.io.IOException;
import java.nio.file.Path;

/** Reads and writes the benchmark's files, whose names are in snake case. */
public final class Json {
  private static final JsonFiles FILES =
      new JsonFiles(
          JsonFiles.PLAIN
              .mapper()
              .copy()
              .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
              .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL));

  private Json() {}

  public static <T> T read(Path file, TypeReference<T> type) {
    return FILES.read(file, type);
  }

  public static void write(Path file, Object value) throws IOException {
    FILES.write(file, value);
  }
}
