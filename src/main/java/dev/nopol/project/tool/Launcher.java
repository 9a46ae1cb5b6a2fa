package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.OutputTail;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.BuildContext;
import dev.nopol.project.Jdk;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Starts a build tool: through the project's wrapper, or from PATH if that is absent or broken. */
public final class Launcher {
  /** A JVM that lives for seconds is quicker without the optimizing compiler. */
  public static final String QUICK_COMPILER =
      "-XX:+IgnoreUnrecognizedVMOptions -XX:TieredStopAtLevel=1 " + Jdk.STACK_FOR_JAVAC;

  /**
   * It is also quicker without the verifier. As no server, it takes the serial collector unless the
   * project names one, and a third of the memory.
   */
  public static final String QUICK_START =
      QUICK_COMPILER + " -XX:-PrintWarnings -Xverify:none -XX:+NeverActAsServerClassMachine";

  /** A process that has left its parent is known by its environment, which only Linux shows. */
  public static final boolean CAN_END_DAEMONS = Files.isReadable(Path.of("/proc/self/environ"));

  /**
   * The serial collector unless the project names one, since G1 spreads over a quarter of the
   * machine. The second option keeps the usual compilers and heap limit, which the first alone
   * would lower.
   */
  private static final String FRUGAL_HEAP =
      "-XX:+NeverActAsServerClassMachine -XX:+TieredCompilation";

  private static final int NEWEST_WITH_FRUGAL_HEAP = 25;
  private static final int KEPT_OUTPUT_BYTES = 1 << 20;
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private final Deque<List<String>> commands = new ArrayDeque<>();
  private final Predicate<String> started;

  /** The runs whose processes may still be needed, or are still at work. */
  private final Set<Subprocess> open = ConcurrentHashMap.newKeySet();

  private volatile boolean closed;

  /**
   * Finds the tool.
   *
   * @param started whether some output shows that the tool itself ran, not just its wrapper
   */
  public Launcher(
      BuildContext context,
      String product,
      String tool,
      String wrapper,
      Predicate<String> started) {
    this.started = started;
    FileTrees.upwards(context.top()).stream()
        .filter(folder -> folder.startsWith(context.root()))
        .flatMap(folder -> script(folder, wrapper))
        .findFirst()
        // Wrappers often lose their executable bit on the way into git.
        .ifPresent(
            file ->
                commands.add(
                    WINDOWS || Files.isExecutable(file)
                        ? List.of(file.toString())
                        : List.of("sh", file.toString())));
    Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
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

  /** Options for the project's test JVMs; none if one of them might not know these. */
  public static String frugalHeap(Project project) {
    boolean known =
        project.modules().stream()
            .map(Module::tests)
            .filter(Objects::nonNull)
            .allMatch(
                tests ->
                    Jdk.at(tests.javaHome())
                        .filter(jdk -> jdk.version() <= NEWEST_WITH_FRUGAL_HEAP)
                        .isPresent());
    return known ? FRUGAL_HEAP : "";
  }

  /** Runs the tool; with {@code keepsDaemon}, what it leaves running lives until {@link #close}. */
  public Subprocess.Finished run(
      List<String> arguments,
      Consumer<ProcessBuilder> setUp,
      boolean keepsDaemon,
      Deadline deadline)
      throws IOException {
    while (true) {
      ProcessBuilder command =
          ProjectEnvironment.command(
              Stream.concat(commands.element().stream(), arguments.stream()).toList());
      setUp.accept(command);
      Subprocess.Finished finished;
      try {
        finished = run(command, keepsDaemon, deadline);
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

  /** Ends all that the tool started, also in a run that is under way. */
  public void close() {
    closed = true;
    endAll();
  }

  private Subprocess.Finished run(ProcessBuilder command, boolean keepsDaemon, Deadline deadline)
      throws IOException {
    Subprocess child = Subprocess.start(command.redirectErrorStream(true));
    open.add(child);
    boolean ended = false;
    try {
      child.process().getOutputStream().close();
      OutputTail output = OutputTail.of(child.process().getInputStream(), KEPT_OUTPUT_BYTES);
      ended = !closed && child.waitUntil(deadline) && !closed;
      return new Subprocess.Finished(
          ended ? child.process().exitValue() : -1, output.text(), !ended);
    } finally {
      if (!ended) {
        endAll(); // A daemon would go on with the build.
      } else if (!keepsDaemon && open.remove(child)) {
        child.close();
      }
    }
  }

  private void endAll() {
    for (Subprocess child : List.copyOf(open)) {
      child.close();
      open.remove(child);
    }
  }

  private static Stream<Path> script(Path folder, String name) {
    return (WINDOWS ? Stream.of(name + ".cmd", name + ".bat") : Stream.of(name))
        .map(folder::resolve)
        .filter(Files::isRegularFile);
  }
}
