package dev.nopol.source;

import dev.nopol.expression.Type;
import dev.nopol.rules.Hazard;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the failing tests were waiting for, from which early exits are made.
 *
 * @param values the expected values, as the assertion messages print them
 * @param messages texts that a test may compare an exception's message with
 * @param nulls the variables, fields and {@code methods()} that were null where a test crashed
 */
public record Expectation(
    List<Type> exceptions,
    List<String> values,
    List<String> messages,
    Set<String> nulls,
    List<Crash> crashes,
    @Nullable Mismatch mismatch) {

  /** The numbers of a failed comparison. */
  public record Mismatch(double expected, double actual) {}

  /** How a test died, and in which frame outside the JDK. */
  public record Crash(Hazard.Kind kind, StackTraceElement frame) {}

  /** Stands in {@code nulls} where the JVM gave no name, as an old one never does. */
  public static final String UNNAMED = "?";

  public static final Expectation NONE =
      new Expectation(List.of(), List.of(), List.of(), Set.of(), List.of(), null);

  /** Whether a test failed on a value or a message, which an exception may have brought it. */
  public boolean comparesValues() {
    return !values.isEmpty() || !messages.isEmpty();
  }

  /** Whether a test misses an exception or dies of a null or a hazard, as without a guard. */
  public boolean callsForAGuard() {
    return !exceptions.isEmpty() || !nulls.isEmpty() || !crashes.isEmpty();
  }
}
