package dev.nopol.testing.confinement;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Confines a JVM that runs changed code, where bubblewrap works: it may write only to the scratch
 * copy and to a temporary folder of its own, and sees no other process.
 */
public final class Confinement {
  static final String SWITCH = "NOPOL_SANDBOX";

  private static final Path TMP = Path.of("/tmp");
  private static final List<String> READ_ONLY =
      List.of("bwrap", "--ro-bind", "/", "/", "--dev", "/dev");
  private static final List<String> OWN_PROCESSES = List.of("--unshare-pid", "--proc", "/proc");

  /** The strongest command that works here; empty for none. */
  private static final List<String> COMMAND = probe();

  private Confinement() {}

  public static boolean works() {
    return !COMMAND.isEmpty();
  }

  /** A note for the reader if changed code runs unconfined, and nobody has asked for that. */
  public static Optional<String> gap() {
    return works() || isSwitchedOff()
        ? Optional.empty()
        : Optional.of(
            "Bubblewrap is missing or cannot run here, so tests with forced branches could write"
                + " wherever your user may. On Linux, install it and allow user namespaces; or set `"
                + SWITCH
                + "=off` to do without.");
  }

  /** The words to put before a command; {@code readable} stays visible even if it is in /tmp. */
  public static List<String> prefix(
      Path writable, Path temporary, List<Path> readable, Path workingDirectory) {
    if (!works()) {
      return List.of();
    }
    List<String> words = new ArrayList<>(COMMAND);
    words.addAll(List.of("--bind", temporary.resolve("slash-tmp").toString(), TMP.toString()));
    readable.stream()
        .flatMap(path -> Stream.of(path, FileTrees.real(path)))
        .filter(path -> path.startsWith(TMP) && path.getNameCount() > 1)
        .map(path -> TMP.resolve(path.getName(1)))
        .distinct()
        .filter(Files::exists)
        .forEach(path -> words.addAll(List.of("--ro-bind", path.toString(), path.toString())));
    for (Path path : List.of(writable, temporary)) {
      words.addAll(List.of("--bind", path.toString(), path.toString()));
    }
    words.addAll(List.of("--chdir", workingDirectory.toString(), "--"));
    return words;
  }

  /** Prepares the temporary folder for {@link #prefix}. */
  public static void prepare(Path temporary) throws IOException {
    Files.createDirectory(temporary.resolve("slash-tmp"));
  }

  private static boolean isSwitchedOff() {
    return "off".equals(System.getenv(SWITCH));
  }

  private static List<String> probe() {
    if (isSwitchedOff() || File.separatorChar != '/') {
      return List.of();
    }
    return Stream.of(Stream.concat(READ_ONLY.stream(), OWN_PROCESSES.stream()).toList(), READ_ONLY)
        .filter(Confinement::runs)
        .findFirst()
        .orElse(List.of());
  }

  private static boolean runs(List<String> command) {
    // Some versions cannot mount below a folder that may be entered but not listed.
    String scratch = FileTrees.real(Path.of(System.getProperty("java.io.tmpdir"))).toString();
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--bind", scratch, scratch, "true"));
    try {
      ProcessBuilder probe = ProjectEnvironment.command(words);
      return Subprocess.run(probe, Deadline.after(Duration.ofSeconds(10))).exitCode() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
