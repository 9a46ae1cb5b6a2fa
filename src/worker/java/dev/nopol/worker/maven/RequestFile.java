package dev.nopol.worker.maven;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;

/** What nopol asked of this Maven run, through a file that the command line names. */
final class RequestFile {
  /** Where the answers go. */
  final File folder;

  private final Properties values = new Properties();

  RequestFile(MavenSession session) {
    folder = new File(session.getUserProperties().getProperty("nopol.request"));
    try (InputStream file = Files.newInputStream(new File(folder, "request.properties").toPath())) {
      values.load(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the request is to "describe", "test" or "format". */
  boolean isTo(String kind) {
    return text("kind").equals(kind);
  }

  /** Empty if absent. */
  String text(String name) {
    return values.getProperty(name, "");
  }

  List<String> list(String name) {
    return Arrays.stream(text(name).split("\0", -1))
        .filter(item -> !item.isEmpty())
        .collect(Collectors.toList());
  }
}
