package dev.nopol.project;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names tests as {@code Class} or {@code Class#method}, with {@code *} for any text. The package is
 * optional; a class covers its nested classes, and a method its invocations.
 */
public final class TestPattern {
  private final Pattern classes;
  private final @Nullable Pattern methods;

  public TestPattern(String text) {
    String[] parts = text.replaceFirst("\\(\\)$", "").split("#", 2);
    classes =
        Pattern.compile("(?:.*[.$])?" + regex(parts[0].isEmpty() ? "*" : parts[0]) + "(?:\\$.*)?");
    methods =
        parts.length == 1
            ? null
            : Pattern.compile(
                regex(parts[1]) + "(?:\\P{javaJavaIdentifierPart}.*)?", Pattern.DOTALL);
  }

  /** Takes {@code package.Class#method}, or a class alone to ask about all of it. */
  public boolean covers(String test) {
    String[] parts = test.split("#", 2);
    return concerns(parts[0])
        && (methods == null || (parts.length == 2 && methods.matcher(parts[1]).matches()));
  }

  /** Whether it may cover some test of a class. */
  public boolean concerns(String className) {
    return classes.matcher(className).matches();
  }

  private static String regex(String wildcards) {
    return Arrays.stream(wildcards.split("\\*+", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining(".*"));
  }
}
