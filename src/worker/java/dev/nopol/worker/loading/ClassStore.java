package dev.nopol.worker.loading;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The metered classes of some jars, read once and kept in memory. */
public final class ClassStore {
  private final Map<String, Entry> entries = new HashMap<>();

  /** Adds the classes of a jar that no earlier jar has; {@code origin} is where they came from. */
  private void add(String jarPath, String origin) throws IOException {
    ZipFile jar = new ZipFile(jarPath);
    for (Enumeration<? extends ZipEntry> all = jar.entries(); all.hasMoreElements(); ) {
      ZipEntry file = all.nextElement();
      String path = file.getName();
      String name = path.substring(0, path.length() - ".class".length()).replace('/', '.');
      entries.putIfAbsent(name, new Entry(jar, file, origin));
    }
  }

  /** Takes each jar with the class path entry that it stands for. */
  public static ClassStore ofProject(Map<String, String> jars) throws IOException {
    ClassStore store = new ClassStore();
    for (Map.Entry<String, String> jar : jars.entrySet()) {
      store.add(jar.getKey(), jar.getValue());
    }
    return store;
  }

  public static ClassStore ofOverlays(List<String> jarPaths) throws IOException {
    ClassStore store = new ClassStore();
    for (String jarPath : jarPaths) {
      store.add(jarPath, jarPath);
    }
    return store;
  }

  @Nullable Entry find(String binaryName) {
    return entries.get(binaryName);
  }

  public boolean has(String binaryName) {
    return entries.containsKey(binaryName);
  }

  /** One class file. */
  static final class Entry {
    final String origin;
    private final ZipFile jar;
    private final ZipEntry file;
    private byte @Nullable [] bytes;

    private Entry(ZipFile jar, ZipEntry file, String origin) {
      this.jar = jar;
      this.file = file;
      this.origin = origin;
    }

    /** Whether this is the metered form of just that class file; the jar has its checksum. */
    boolean wasMadeFrom(byte[] classFile) {
      CRC32 checksum = new CRC32();
      checksum.update(classFile, 0, classFile.length);
      return Long.toString(checksum.getValue()).equals(file.getComment());
    }

    synchronized byte[] bytes() {
      if (bytes == null) {
        byte[] read = new byte[(int) file.getSize()];
        try (DataInputStream in = new DataInputStream(jar.getInputStream(file))) {
          in.readFully(read);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        bytes = read;
      }
      return bytes;
    }
  }
}
