package dev.nopol.cli;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.secrets.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.stream.Collectors;

/** Words for whatever ends a command early: the cause and the next step. */
final class Causes {
  static final String NEEDS_UTF8 =
      "A path has characters that this locale cannot express. Set LC_ALL=C.UTF-8 and run again.";

  private static final int MAX_TRACE_LINES = 40;
  private static final char UNDECODED = '\uFFFD';

  private Causes() {}

  static String explain(Throwable problem) {
    return Secrets.ofEnvironment().redact(describe(problem));
  }

  private static String describe(Throwable problem) {
    if (problem instanceof UserException) {
      return String.valueOf(problem.getMessage());
    }
    if (problem instanceof OutOfTime) {
      return "The time limit passed while " + problem.getMessage() + ". Raise --timeout.";
    }
    if (problem instanceof OutOfMemoryError) {
      return "nopol ran out of memory. Narrow the run with --test, or set NOPOL_OPTS=-Xmx4g.";
    }
    if (problem instanceof InvalidPathException && !pathsAreUtf8()) {
      return NEEDS_UTF8;
    }
    StringWriter trace = new StringWriter();
    problem.printStackTrace(new PrintWriter(trace));
    return "This is a fault in nopol, not in your project. Please report it with this text.\n"
        + trace.toString().lines().limit(MAX_TRACE_LINES).collect(Collectors.joining("\n"));
  }

  /** Whether the JVM lost characters of an argument or of the current directory as it started. */
  static boolean undecodable(String[] arguments) {
    return !pathsAreUtf8()
        && (System.getProperty("user.dir") + String.join("", arguments)).indexOf(UNDECODED) >= 0;
  }

  private static boolean pathsAreUtf8() {
    return "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
  }
}
