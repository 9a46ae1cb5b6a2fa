package dev.nopol.testing;

import dev.nopol.worker.JdkClasses;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a test is red.
 *
 * @param type the binary name of what was thrown; empty for a hang or a crash
 * @param frames the stack, innermost first, without the test framework's own calls below the test
 */
public record Failure(
    String type, String message, List<StackTraceElement> frames, @Nullable Failure cause) {
  /** This failure, and then its causes. */
  public Stream<Failure> chain() {
    return Stream.iterate(this, Objects::nonNull, Failure::cause);
  }

  /** The innermost frame that is not the JDK's. */
  public Optional<StackTraceElement> origin() {
    return frames.stream().filter(frame -> !JdkClasses.include(frame.getClassName())).findFirst();
  }
}
