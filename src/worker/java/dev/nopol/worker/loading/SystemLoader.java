package dev.nopol.worker.loading;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link ClassLoader}'s static methods in project code, which rightly expects the
 * system loader to know the project.
 */
public final class SystemLoader {
  public static volatile ClassLoader current = ClassLoader.getSystemClassLoader();

  private SystemLoader() {}

  public static ClassLoader getSystemClassLoader() {
    return current;
  }

  public static @Nullable URL getSystemResource(String name) {
    return current.getResource(name);
  }

  public static Enumeration<URL> getSystemResources(String name) throws IOException {
    return current.getResources(name);
  }

  public static @Nullable InputStream getSystemResourceAsStream(String name) {
    return current.getResourceAsStream(name);
  }
}
