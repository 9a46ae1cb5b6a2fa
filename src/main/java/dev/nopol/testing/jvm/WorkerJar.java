package dev.nopol.testing.jvm;

import dev.nopol.base.FileTrees;
import dev.nopol.testing.coverage.ClassJar;
import dev.nopol.worker.loading.Agent;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Packs the classes that run in child JVMs, so that a project sees none of our libraries. */
public final class WorkerJar {
  private static final String PACKAGE = "dev/nopol/worker/";

  private WorkerJar() {}

  public static Path write(Path file) throws IOException {
    Path home = home();
    try (ClassJar jar = new ClassJar(file)) {
      jar.addManifest(Map.of("Premain-Class", Agent.class.getName()));
      if (Files.isDirectory(home)) {
        for (Path classFile : FileTrees.files(home.resolve(PACKAGE), ".class")) {
          jar.add(FileTrees.relative(home, classFile), Files.readAllBytes(classFile));
        }
      } else {
        copy(home, jar);
      }
    }
    return file;
  }

  private static void copy(Path ownJar, ClassJar jar) throws IOException {
    try (ZipFile own = new ZipFile(ownJar.toFile())) {
      for (ZipEntry entry : Collections.list(own.entries())) {
        if (entry.getName().startsWith(PACKAGE) && !entry.isDirectory()) {
          jar.add(entry.getName(), own.getInputStream(entry).readAllBytes());
        }
      }
    }
  }

  private static Path home() {
    try {
      return Path.of(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
