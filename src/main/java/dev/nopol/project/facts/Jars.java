package dev.nopol.project.facts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;

/** Looks into a class path without loading anything from it. */
public final class Jars {
  private Jars() {}

  public static boolean hold(List<Path> classpath, String resource) {
    return classpath.stream().anyMatch(entry -> holds(entry, resource));
  }

  private static boolean holds(Path entry, String resource) {
    if (!Files.isRegularFile(entry)) {
      return Files.exists(entry.resolve(resource));
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(resource) != null;
    } catch (IOException notAJar) {
      return false;
    }
  }
}
