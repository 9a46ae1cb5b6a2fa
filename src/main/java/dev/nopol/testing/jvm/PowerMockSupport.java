package dev.nopol.testing.jvm;

import dev.nopol.testing.coverage.ClassJar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/**
 * PowerMock reads class files from the class path and rewrites them, so the agent comes too late to
 * swap them. Ours must lead the class path, and it must not make its own copy of the meter.
 */
final class PowerMockSupport {
  private static final String CONFIGURATION = "org/powermock/extensions/configuration.properties";

  private PowerMockSupport() {}

  /** What goes before a class path: nothing, or a configuration and then {@code ourJars}. */
  static List<Path> before(List<Path> classpath, List<Path> ourJars, Path folder)
      throws IOException {
    List<Path> first = new ArrayList<>();
    if (classpath.stream().anyMatch(PowerMockSupport::isPowerMock)) {
      Properties settings = configurationIn(classpath);
      settings.merge("powermock.global-ignore", "dev.nopol.worker.*", (a, b) -> a + "," + b);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      settings.store(text, null);
      first.add(folder.resolve("powermock.jar"));
      try (ClassJar jar = new ClassJar(first.get(0))) {
        jar.add(CONFIGURATION, text.toByteArray());
      }
      first.addAll(ourJars);
    }
    return first;
  }

  private static boolean isPowerMock(Path entry) {
    return String.valueOf(entry.getFileName()).startsWith("powermock-core");
  }

  private static Properties configurationIn(List<Path> classpath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classpath) {
      urls.add(entry.toUri().toURL());
    }
    Properties settings = new Properties();
    try (URLClassLoader files = new URLClassLoader(urls.toArray(URL[]::new), null);
        InputStream in = files.getResourceAsStream(CONFIGURATION)) {
      if (in != null) {
        settings.load(in);
      }
    }
    return settings;
  }
}
