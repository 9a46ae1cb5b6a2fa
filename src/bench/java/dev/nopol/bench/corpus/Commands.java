package dev.nopol.bench.corpus;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Runs the tools that lay a case out. */
final class Commands {
  private Commands() {}

  static void require(ProcessBuilder command) throws IOException {
    Subprocess.Finished finished = Subprocess.run(command, Deadline.after(Duration.ofMinutes(10)));
    if (finished.exitCode() != 0) {
      throw new UserException(
          String.join(" ", command.command())
              + " failed. Put right what it says and run again:\n"
              + finished.output());
    }
  }

  /** Commits the folder, in a new repository if need be, under none of the user's settings. */
  static void commit(Path folder) throws IOException {
    for (String arguments :
        List.of("init -q -b main", "add --all --force", "commit -q -m Import")) {
      ProcessBuilder git =
          new ProcessBuilder(("git " + arguments).split(" ", -1)).directory(folder.toFile());
      Map<String, String> environment = git.environment();
      environment.keySet().removeIf(name -> name.startsWith("GIT_"));
      environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
      environment.put("GIT_CONFIG_NOSYSTEM", "1");
      for (String role : List.of("GIT_AUTHOR_", "GIT_COMMITTER_")) {
        environment.put(role + "NAME", "Benchmark");
        environment.put(role + "EMAIL", "benchmark@example.invalid");
        environment.put(role + "DATE", "2000-01-01T00:00:00Z");
      }
      require(git);
    }
  }
}
