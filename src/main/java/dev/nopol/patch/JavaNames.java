package dev.nopol.patch;

import java.util.regex.Pattern;

/** Java's names as text. */
public final class JavaNames {
  private JavaNames() {}

  public static String simpleName(String qualified) {
    return qualified.substring(qualified.lastIndexOf('.') + 1);
  }

  /** All before the last dot; empty if there is none. */
  public static String qualifier(String qualified) {
    return qualified.substring(0, Math.max(0, qualified.lastIndexOf('.')));
  }

  /** Matches only where no longer name holds the match. */
  public static Pattern word(String regex) {
    return Pattern.compile(
        "(?<!\\p{javaJavaIdentifierPart})(?:" + regex + ")(?!\\p{javaJavaIdentifierPart})");
  }
}
