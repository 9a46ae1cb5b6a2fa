package dev.nopol.testing.confinement;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Regular expressions for names and commands of which a part differs from run to run. */
final class VaryingText {
  private static final String UUID_OR_HASH =
      "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\p{XDigit}{8,}+";

  /** An id takes in the dashes before it, since a random number may be negative. */
  private static final String IN_A_NAME = "(?:-*+(?:" + UUID_OR_HASH + "|\\p{Nd}++))++";

  /** A short number in a command is more likely a choice than a port, a process or a time. */
  private static final String IN_A_COMMAND = "(?:-*+(?:" + UUID_OR_HASH + "|\\p{Nd}{4,}+))++";

  private static final Pattern BETWEEN_TOKENS = Pattern.compile("(?<![\\w-])|(?![\\w-])");
  private static final int SHORTEST_RANDOM_TOKEN = 5;

  private VaryingText() {}

  /** Matches a file's name with any other time, counter or id in it. */
  static String ofName(String name) {
    return withOther(IN_A_NAME, name);
  }

  static String ofCommand(String command) {
    return withOther(IN_A_COMMAND, command);
  }

  /** Matches both texts, if they differ only in tokens of equal length, as random ones do. */
  static Optional<String> ofBoth(String first, String second) {
    String[] these = BETWEEN_TOKENS.split(first, -1);
    String[] those = BETWEEN_TOKENS.split(second, -1);
    if (these.length != those.length || first.equals(second)) {
      return Optional.empty();
    }
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < these.length; i++) {
      int length = these[i].length();
      if (these[i].equals(those[i])) {
        pattern.append(Pattern.quote(these[i]));
      } else if (length == those[i].length() && length >= SHORTEST_RANDOM_TOKEN) {
        pattern.append((these[i] + those[i]).matches("\\d+") ? "\\d{" : "[\\w-]{");
        pattern.append(length).append('}');
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(pattern.toString());
  }

  private static String withOther(String id, String text) {
    StringBuilder pattern = new StringBuilder();
    int end = 0;
    for (Matcher found = Pattern.compile(id).matcher(text); found.find(); end = found.end()) {
      pattern.append(Pattern.quote(text.substring(end, found.start()))).append(id);
    }
    return pattern.append(Pattern.quote(text.substring(end))).toString();
  }
}
