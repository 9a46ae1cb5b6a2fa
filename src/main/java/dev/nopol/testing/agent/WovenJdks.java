package dev.nopol.testing.agent;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.testing.agent.JdkHooks.Hook;
import dev.nopol.worker.effects.JdkClassFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Weaves the classes of each JDK once, so that a test JVM has only to swap them in. */
public final class WovenJdks {
  private final WorkerJars worker;
  private final Deadline deadline;
  private final Map<Path, Map<String, String>> woven = new HashMap<>();

  public WovenJdks(WorkerJars worker, Deadline deadline) {
    this.worker = worker;
    this.deadline = deadline;
  }

  /** From the {@code java.home} of each JDK to the file with its woven classes. */
  public synchronized Map<String, String> of(Collection<Path> jdks) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (Path jdk : jdks) {
      if (!woven.containsKey(jdk)) {
        woven.put(jdk, weave(jdk));
      }
      files.putAll(woven.get(jdk));
    }
    return files;
  }

  private Map<String, String> weave(Path jdk) throws IOException {
    Map<String, List<Hook>> hooks =
        JdkHooks.all().stream().collect(Collectors.groupingBy(Hook::owner));
    String file = Files.createTempFile(worker.folder(), "jdk", ".classes").toString();
    extract(jdk, hooks.keySet(), file);
    JdkClassFiles files = JdkClassFiles.read(file);
    hooks.forEach(
        (owner, ofClass) ->
            files.classes.computeIfPresent(
                owner, (name, original) -> JdkWeaver.weave(original, ofClass).orElse(null)));
    files.write(file);
    return Map.of(files.home, file);
  }

  /** Only a JVM of that JDK knows where it keeps its classes. */
  private void extract(Path jdk, Collection<String> classNames, String file) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                jdk.resolve("bin").resolve("java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                worker.runtime().toString(),
                JdkClassFiles.class.getName(),
                file));
    command.addAll(classNames);
    Subprocess.Finished java = Subprocess.run(ProjectEnvironment.command(command), deadline);
    if (java.timedOut()) {
      throw new OutOfTime("starting a JVM");
    } else if (java.exitCode() != 0) {
      throw new UserException(
          "The JDK in "
              + jdk
              + " did not start. Name another with --java-home. It said: "
              + java.output().strip());
    }
  }
}
