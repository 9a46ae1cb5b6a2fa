package dev.nopol.testing.coverage;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a jar without compression, and without folder entries that could hide the project's. */
public final class ClassJar implements AutoCloseable {
  private final ZipOutputStream out;

  public ClassJar(Path file) throws IOException {
    out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
    out.setMethod(ZipOutputStream.STORED);
  }

  public void add(String name, byte[] content) throws IOException {
    add(new ZipEntry(name), content);
  }

  /** Adds a changed class, with the checksum by which our agent knows the original. */
  void add(String name, byte[] content, byte[] original) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setComment(Long.toString(checksum(original)));
    add(entry, content);
  }

  private void add(ZipEntry entry, byte[] content) throws IOException {
    entry.setSize(content.length);
    entry.setCrc(checksum(content));
    out.putNextEntry(entry);
    out.write(content);
  }

  private static long checksum(byte[] content) {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    return checksum.getValue();
  }

  /** Adds a manifest with these main attributes. */
  public void addManifest(Map<String, String> attributes) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    add(JarFile.MANIFEST_NAME, bytes.toByteArray());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
