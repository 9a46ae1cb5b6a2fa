package dev.nopol.scoring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;

/** Reads fitted numbers. Each line of a file is a name, a tab and a number. */
final class ModelFile {
  private ModelFile() {}

  static Map<String, Double> read(String name) {
    try {
      return IOUtils.toString(
              Objects.requireNonNull(ModelFile.class.getResource(name)), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", 2))
          .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
