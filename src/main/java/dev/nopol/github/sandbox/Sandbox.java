package dev.nopol.github.sandbox;

import dev.nopol.base.Deadline;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder, a user and an environment in which project code finds nothing of the job's. In the
 * user's own job, where that code has run already, it keeps the job's user and all but its tokens.
 */
final class Sandbox implements AutoCloseable {
  private static final Duration PROBE_LIMIT = Duration.ofSeconds(20);
  private static final List<String> HARMLESS = List.of("PATH", "TZ");

  private final Environment environment;
  private final Log log;
  private final TempFolder folder;
  private final @Nullable BuildUser account;

  Sandbox(Environment environment, Log log) throws IOException {
    this.environment = environment;
    this.log = log;
    this.account =
        RepairProcess.canDropPrivileges(environment)
            ? BuildUser.unused(environment.get("NOPOL_UID"))
            : null;
    this.folder = TempFolder.create();
  }

  /** A folder for the build. Its parent stays ours, so the build cannot swap it for a link. */
  Path folder(String name) throws IOException {
    return Files.createDirectories(folder.path().resolve(name));
  }

  /** Runs a command to its end, or until the deadline, and says whether it ended by itself. */
  boolean run(
      List<String> command, Path directory, Path javaHome, List<String> passEnv, Deadline deadline)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(confined(command, javaHome)).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().putAll(variables(javaHome, passEnv));
    if (account != null) {
      try (Stream<Path> folders = Files.list(folder.path())) {
        for (Path each : folders.toList()) {
          Files.setPosixFilePermissions(each, PosixFilePermissions.fromString("rwx------"));
          account.own(each);
        }
      }
      Files.setPosixFilePermissions(folder.path(), PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    CompletableFuture<Void> output = CompletableFuture.completedFuture(null);
    try (Subprocess child = Subprocess.start(builder.redirectErrorStream(true))) {
      child.process().getOutputStream().close();
      output = CompletableFuture.runAsync(() -> log.foreign(child.process().getInputStream()));
      boolean ended = child.waitUntil(deadline);
      // Closing the process closes its output, so let the last lines through first.
      output.copy().completeOnTimeout(null, 2, TimeUnit.SECONDS).join();
      return ended;
    } finally {
      if (account != null) {
        account.endProcesses();
      }
      output.completeOnTimeout(null, 10, TimeUnit.SECONDS).join();
    }
  }

  @Override
  public void close() {
    folder.close();
  }

  private List<String> confined(List<String> command, Path javaHome) throws IOException {
    if (environment.onRunner()) {
      return command;
    }
    List<String> drop = account == null ? List.of() : account.prefix();
    List<String> words = new ArrayList<>();
    if (Files.exists(Path.of("/proc/self"))) {
      words.addAll(
          HiddenPaths.prefix(
              environment,
              List.of(folder.path(), javaHome, Path.of(command.get(0))),
              account != null));
      words.addAll(drop);
    }
    if (words.isEmpty() || !works(words)) {
      words = new ArrayList<>(drop);
      if (account == null) {
        log.warning(
            "Project code runs as the job's own user and can reach its token. Use the container, or run as root.");
      } else if (!works(words)) {
        throw new UserException(
            "Project code must not run as root, but `setpriv` does not work. Install util-linux.");
      } else if (environment.get("NOPOL_UID").isEmpty()) {
        log.warning(
            "Project code can read what every user can, such as a checkout's token. Use the container.");
      }
    }
    words.addAll(command);
    return words;
  }

  private static boolean works(List<String> prefix) {
    List<String> probe = new ArrayList<>(prefix);
    probe.add("true");
    try {
      return Subprocess.run(new ProcessBuilder(probe), Deadline.after(PROBE_LIMIT)).exitCode() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private Map<String, String> variables(Path javaHome, List<String> passEnv) throws IOException {
    Map<String, String> variables = new HashMap<>();
    if (environment.onRunner()) {
      variables.putAll(environment.variables());
    }
    Stream.concat(HARMLESS.stream(), passEnv.stream())
        .forEach(name -> environment.get(name).ifPresent(value -> variables.put(name, value)));
    environment
        .get("INPUT_GITHUB-TOKEN")
        .ifPresent(token -> variables.values().removeIf(value -> value.contains(token)));
    ProjectEnvironment.removeSecrets(variables);
    variables.put("JAVA_HOME", javaHome.toString());
    if (environment.onRunner()) {
      return variables;
    }
    Path home = folder("home");
    Path temporary = folder("tmp");
    variables.put("HOME", home.toString());
    variables.put("TMPDIR", temporary.toString());
    variables.put("LANG", "C.UTF-8");
    variables.put("CI", "true");
    // Java takes neither folder from the environment.
    variables.merge(
        "JAVA_TOOL_OPTIONS",
        "\"-Duser.home=" + home + "\" \"-Djava.io.tmpdir=" + temporary + "\"",
        (theirs, ours) -> theirs + " " + ours);
    return variables;
  }
}
