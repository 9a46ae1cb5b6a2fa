package dev.nopol.github.verify;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Why the repair step examined nothing, which it leaves for the publish step in place of a result.
 *
 * @param detail the failed step's name, or the other run's ID; untrusted
 */
public record Skip(Cause cause, String detail) {
  static final String FILE = "skipped.txt";
  static final int MAX_BYTES = 1000;

  /** The closed set of reasons. */
  public enum Cause {
    TWIN,
    NO_TESTS,
    FORK
  }

  /** One line, in which code stands in backticks. */
  public String sentence() {
    return switch (cause) {
      case TWIN -> "Run " + detail + " failed first on the same commit, and has the repair.";
      case NO_TESTS ->
          "No test failed"
              + (detail.isEmpty() ? "" : " in `" + detail.replace('`', ' ') + "`")
              + ", so nothing was examined. Comment `/nopol repair` to run the tests anyway.";
      case FORK ->
          "This code comes from a fork, so it is not run next to a token that may write. Use the"
              + " two jobs `step: repair` and `step: publish`, and repair in the action's container.";
    };
  }

  byte[] encode() {
    return (cause + "\n" + detail).getBytes(StandardCharsets.UTF_8);
  }

  static Optional<Skip> decode(byte[] content) {
    String[] lines = new String(content, StandardCharsets.UTF_8).split("\\R", -1);
    return Stream.of(Cause.values())
        .filter(cause -> cause.name().equals(lines[0]))
        .map(cause -> new Skip(cause, lines.length > 1 ? lines[1] : ""))
        .findFirst();
  }
}
