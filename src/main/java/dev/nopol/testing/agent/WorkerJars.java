package dev.nopol.testing.agent;

import dev.nopol.base.FileTrees;
import dev.nopol.testing.coverage.ClassJar;
import dev.nopol.worker.run.Agent;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The classes that run in child JVMs, packed so that a project sees none of our libraries.
 *
 * @param runtime what needs only the JDK; on the boot class path, every class loader finds it
 * @param frameworks what needs the project's test frameworks, and so belongs beside them
 */
public record WorkerJars(Path folder, Path runtime, Path frameworks) {
  private static final String PACKAGE = "dev/nopol/worker/";
  private static final String FRAMEWORKS = PACKAGE + "framework/";

  public static WorkerJars writeTo(Path folder) throws IOException {
    WorkerJars jars =
        new WorkerJars(folder, folder.resolve("runtime.jar"), folder.resolve("frameworks.jar"));
    try (ClassJar runtime = new ClassJar(jars.runtime);
        ClassJar frameworks = new ClassJar(jars.frameworks)) {
      frameworks.addManifest(
          Map.of("Premain-Class", Agent.class.getName(), "Can-Redefine-Classes", "true"));
      for (Map.Entry<String, byte[]> file : classFiles().entrySet()) {
        (file.getKey().startsWith(FRAMEWORKS) ? frameworks : runtime)
            .add(file.getKey(), file.getValue());
      }
    }
    return jars;
  }

  /** The JVM arguments that start the {@link Agent} on the files in a folder. */
  public List<String> asAgent(Path agentFolder) {
    return List.of("-Xbootclasspath/a:" + runtime, "-javaagent:" + frameworks + "=" + agentFolder);
  }

  private static Map<String, byte[]> classFiles() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    Path home = home();
    if (Files.isDirectory(home)) {
      for (Path file : FileTrees.files(home.resolve(PACKAGE), ".class")) {
        files.put(FileTrees.relative(home, file), Files.readAllBytes(file));
      }
      return files;
    }
    try (ZipFile own = new ZipFile(home.toFile())) {
      for (ZipEntry entry : Collections.list(own.entries())) {
        if (entry.getName().startsWith(PACKAGE) && !entry.isDirectory()) {
          files.put(entry.getName(), own.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  private static Path home() {
    try {
      return Path.of(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
