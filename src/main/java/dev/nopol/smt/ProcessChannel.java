package dev.nopol.smt;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutputTail;
import dev.nopol.base.Subprocess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A solver in a child process that speaks SMT-LIB on its standard streams. */
final class ProcessChannel implements Channel {
  private static final int LONGEST_ANSWER = 1 << 22;

  private final Path program;
  private @Nullable Running running;
  private boolean aborted;

  private record Running(
      Subprocess child, Writer input, BufferedReader output, OutputTail errors) {}

  ProcessChannel(Path program) {
    this.program = program;
  }

  @Override
  public String exchange(String commands) throws IOException {
    Running solver = started();
    try {
      solver.input().write(commands);
      solver.input().flush();
    } catch (IOException alreadyEnded) {
      // Its last words, read below, say more than "broken pipe".
    }
    StringBuilder answer = new StringBuilder();
    int depth = 0;
    for (int next; (next = solver.output().read()) >= 0; ) {
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (!answer.isEmpty() || !Character.isWhitespace(next)) {
        answer.append((char) next);
      }
      if ((next == '\n' && depth <= 0 && !answer.isEmpty()) || answer.length() > LONGEST_ANSWER) {
        return answer.toString();
      }
    }
    boolean ended = solver.child().waitUntil(Deadline.after(Duration.ofSeconds(1)));
    String how =
        ended ? "ended with exit code " + solver.child().process().exitValue() : "fell silent";
    throw new IOException("it " + how + " " + answer + " " + solver.errors().text());
  }

  @Override
  public synchronized void abort() {
    aborted = true;
    if (running != null) {
      running.child().close();
    }
  }

  private synchronized Running started() throws IOException {
    if (aborted) {
      throw new IOException("it was stopped");
    }
    if (running == null) {
      Subprocess child = Subprocess.start(new ProcessBuilder(command()));
      Process process = child.process();
      running =
          new Running(
              child,
              process.outputWriter(StandardCharsets.UTF_8),
              process.inputReader(StandardCharsets.UTF_8),
              OutputTail.of(process.getErrorStream(), 4096));
    }
    return running;
  }

  /** A program that is neither CVC nor Z3 must read SMT-LIB without being told to. */
  private List<String> command() throws IOException {
    String path = program.toString();
    String identity = String.valueOf(program.getFileName()).toLowerCase(Locale.ROOT);
    if (!identity.contains("cvc") && !identity.contains("z3")) {
      Deadline brief = Deadline.after(Duration.ofSeconds(2));
      identity =
          Subprocess.run(new ProcessBuilder(path, "--version"), brief)
              .output()
              .toLowerCase(Locale.ROOT);
    }
    if (identity.contains("cvc")) {
      return List.of(path, "--lang=smt2", "--incremental");
    }
    return identity.contains("z3") ? List.of(path, "-smt2", "-in") : List.of(path);
  }
}
