package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.BuildSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Starts a build tool: through the project's wrapper, or from PATH if that is absent or broken. */
public final class Launcher {
  /**
   * A JVM that lives for seconds is quicker without the optimizing compiler and the verifier. As no
   * server, it takes the serial collector unless the project names one, and a third of the memory.
   */
  public static final String QUICK_START =
      "-XX:+IgnoreUnrecognizedVMOptions -XX:TieredStopAtLevel=1 -XX:-PrintWarnings -Xverify:none"
          + " -XX:+NeverActAsServerClassMachine";

  private static final boolean WINDOWS = java.io.File.separatorChar == '\\';

  private final Deque<List<String>> commands = new ArrayDeque<>();
  private final Predicate<String> started;

  /**
   * Finds the tool.
   *
   * @param started whether some output shows that the tool itself ran, not just its wrapper
   */
  public Launcher(
      BuildSite site, String product, String tool, String wrapper, Predicate<String> started) {
    this.started = started;
    FileTrees.upwards(site.top()).stream()
        .filter(folder -> folder.startsWith(site.root()))
        .flatMap(folder -> script(folder, wrapper))
        .findFirst()
        // Wrappers often lose their executable bit on the way into git.
        .ifPresent(
            file ->
                commands.add(
                    WINDOWS || Files.isExecutable(file)
                        ? List.of(file.toString())
                        : List.of("sh", file.toString())));
    Arrays.stream(System.getenv().getOrDefault("PATH", "").split(java.io.File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> script(Path.of(folder).toAbsolutePath(), tool))
        .filter(Files::isExecutable)
        .findFirst()
        .ifPresent(file -> commands.add(List.of(file.toString())));
    if (commands.isEmpty()) {
      throw new UserException(
          "This is a "
              + product
              + " project, but '"
              + tool
              + "' is not on PATH and the project has no '"
              + wrapper
              + "'. Install "
              + product
              + ".");
    }
  }

  public Subprocess.Finished run(
      List<String> arguments, Consumer<ProcessBuilder> setUp, Deadline deadline)
      throws IOException {
    while (true) {
      ProcessBuilder command =
          ProjectEnvironment.command(
              Stream.concat(commands.element().stream(), arguments.stream()).toList());
      setUp.accept(command);
      Subprocess.Finished finished;
      try {
        finished = Subprocess.run(command, deadline);
      } catch (IOException cannotStart) { // As with a script that has CRLF line ends.
        finished = new Subprocess.Finished(-1, String.valueOf(cannotStart.getMessage()), false);
      }
      if (commands.size() == 1
          || finished.exitCode() == 0
          || finished.timedOut()
          || started.test(finished.output())) {
        return finished;
      }
      commands.remove();
    }
  }

  private static Stream<Path> script(Path folder, String name) {
    return (WINDOWS ? Stream.of(name + ".cmd", name + ".bat") : Stream.of(name))
        .map(folder::resolve)
        .filter(Files::isRegularFile);
  }
}
