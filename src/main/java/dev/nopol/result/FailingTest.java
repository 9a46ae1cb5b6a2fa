package dev.nopol.result;

import org.jspecify.annotations.Nullable;

/**
 * A red test.
 *
 * @param name {@code package.Class#method}
 * @param message its failure, which may have several lines and end with the root cause
 * @param file null if the project has no source of the test
 * @param line where it failed
 */
public record FailingTest(
    String name, String message, @Nullable String file, @Nullable Integer line) {
  public static final String CAUSED_BY = "\nCaused by: ";

  /** What tests have in common that fail for one reason. */
  public String rootCause() {
    int at = message.lastIndexOf(CAUSED_BY);
    return at < 0 ? message : message.substring(at + CAUSED_BY.length());
  }
}
