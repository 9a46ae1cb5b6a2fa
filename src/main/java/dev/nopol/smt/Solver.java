package dev.nopol.smt;

import dev.nopol.base.Deadline;
import dev.nopol.base.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An SMT solver: a program on this machine, or the embedded Z3. Safe to share between threads. */
public final class Solver implements AutoCloseable {
  private static final String EMBEDDED = "embedded";
  private static final List<String> KNOWN = List.of("cvc4", "cvc5", "z3");

  private final String name;
  private final @Nullable Path program;
  private final Set<Conversation> open = ConcurrentHashMap.newKeySet();

  private Solver(String name, @Nullable Path program) {
    this.name = name;
    this.program = program;
  }

  /**
   * Finds a solver without starting it.
   *
   * @param choice cvc4, cvc5, z3, embedded or a path; null takes the first of these that there is
   */
  public static Solver find(@Nullable String choice) {
    return find(choice, Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  static Solver find(@Nullable String choice, String searchPath) {
    if (choice == null || choice.equals(EMBEDDED)) {
      return KNOWN.stream()
          .filter(name -> choice == null)
          .flatMap(name -> installed(name, searchPath).stream())
          .findFirst()
          .orElseGet(() -> new Solver(EMBEDDED, null));
    }
    if (KNOWN.contains(choice)) {
      return installed(choice, searchPath)
          .orElseThrow(
              () ->
                  new UserException(
                      "The solver "
                          + choice
                          + " is not on PATH. Install it, or use --solver embedded."));
    }
    File file = new File(choice);
    if (!isProgram(file)) {
      throw new UserException(
          "The solver '"
              + choice
              + "' is not an executable file. Give --solver one of cvc4, cvc5, z3"
              + " and embedded, or the path of a solver.");
    }
    return new Solver(choice, file.toPath().toAbsolutePath());
  }

  /** The name or path by which the solver was found. */
  public String name() {
    return name;
  }

  /** Stops whatever the solver is still working on. */
  @Override
  public void close() {
    open.forEach(Conversation::close);
  }

  /** A fresh solver for each job, so that no answer depends on the jobs before it. */
  Conversation open(Deadline deadline) {
    Channel channel = program == null ? new EmbeddedChannel() : new ProcessChannel(program);
    Conversation conversation = new Conversation(name, channel, deadline, open::remove);
    open.add(conversation);
    return conversation;
  }

  private static Optional<Solver> installed(String name, String searchPath) {
    // A relative entry would find a program of the project under repair.
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(searchPath)
        .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
        .filter(file -> file.isAbsolute() && isProgram(file))
        .findFirst()
        .map(file -> new Solver(name, file.toPath()));
  }

  private static boolean isProgram(File file) {
    return file.isFile() && file.canExecute();
  }
}
