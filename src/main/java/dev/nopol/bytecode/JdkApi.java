package dev.nopol.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's classes as they were at a language level, from the JDK's own table of past releases.
 */
public final class JdkApi implements AutoCloseable {
  private static final int OLDEST_IN_EVERY_TABLE = 8;

  private final @Nullable ZipFile signatures;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  public JdkApi(Path javaHome, int level) {
    // A JDK's table lacks its own release, and that of JDK 8 has another layout.
    Path home =
        level < Runtime.version().feature() ? Path.of(System.getProperty("java.home")) : javaHome;
    Path table = home.resolve("lib/ct.sym");
    try {
      signatures = Files.isRegularFile(table) ? new ZipFile(table.toFile()) : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<? extends ZipEntry> all = signatures == null ? List.of() : signatures.stream().toList();
    // A table begins at some release, which stands in for older ones.
    for (int release = level;
        entries.isEmpty() && release <= Math.max(level, OLDEST_IN_EVERY_TABLE);
        release++) {
      // An entry is named like 9A/java.base/java/lang/String.sig, with a digit for each release.
      char digit = Character.toUpperCase(Character.forDigit(release, Character.MAX_RADIX));
      for (ZipEntry entry : all) {
        String[] parts = entry.getName().split("/", 3);
        if (parts.length == 3 && parts[0].indexOf(digit) >= 0 && parts[2].endsWith(".sig")) {
          entries.put(parts[2].replace(".sig", ".class"), entry);
        }
      }
    }
  }

  /** Null if the table has no such class, as for the JDK's own release. */
  @Nullable InputStream open(String fileName) throws IOException {
    ZipEntry entry = entries.get(fileName);
    return entry == null || signatures == null ? null : signatures.getInputStream(entry);
  }

  @Override
  public void close() throws IOException {
    if (signatures != null) {
      signatures.close();
    }
  }
}
