package dev.nopol.worker.effects;

import dev.nopol.worker.Wire;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Some classes of one JDK, as it has them or as they were woven. */
public final class JdkClassFiles {
  /** The {@code java.home} of that JDK's JVMs. */
  public final String home;

  /** By internal name. */
  public final Map<String, byte[]> classes = new LinkedHashMap<>();

  private JdkClassFiles(String home) {
    this.home = home;
  }

  /** Takes a file and internal names, and writes to it those classes that this JDK has. */
  public static void main(String[] arguments) throws IOException {
    JdkClassFiles own = new JdkClassFiles(System.getProperty("java.home"));
    for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
      try (InputStream in = Object.class.getResourceAsStream("/" + name + ".class")) {
        if (in != null) {
          own.classes.put(name, readAll(in));
        }
      }
    }
    own.write(arguments[0]);
  }

  public void write(String file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file)))) {
      Wire.writeText(out, home);
      Wire.writeTexts(out, classes.keySet());
      for (byte[] classFile : classes.values()) {
        Wire.writeBytes(out, classFile);
      }
    }
  }

  public static JdkClassFiles read(String file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(file)))) {
      JdkClassFiles read = new JdkClassFiles(Wire.readText(in));
      for (String name : Wire.readTexts(in)) {
        read.classes.put(name, Wire.readBytes(in));
      }
      return read;
    }
  }

  private static byte[] readAll(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      all.write(buffer, 0, count);
    }
    return all.toByteArray();
  }
}
