package dev.nopol.git;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/**
 * A pattern for relative paths: {@code *} and {@code ?} stay within a name, {@code **} does not.
 */
public final class Glob {
  private static final Pattern PART = Pattern.compile("(?s)\\*\\*/|\\*\\*+|.");

  private final List<FastIgnoreRule> rules;

  private Glob(List<FastIgnoreRule> rules) {
    this.rules = rules;
  }

  /**
   * Reads a pattern as .gitignore does: a folder covers all below it, and a lone name matches at
   * any depth. Unlike there, brackets are plain text and {@code **} spans folders even in a name.
   */
  public static Glob of(String text) {
    String glob = text.replace('\\', '/').replaceAll("/+$", "");
    String path = glob.replaceFirst("^\\.?/", "");
    List<String> spellings = List.of(glob.contains("/") ? "/" : "/**/");
    for (Matcher part = PART.matcher(path); part.find(); ) {
      boolean startsName = part.start() == 0 || path.charAt(part.start() - 1) == '/';
      List<String> ways = inGitsWords(part.group(), startsName);
      spellings = spellings.stream().flatMap(head -> ways.stream().map(head::concat)).toList();
    }
    return new Glob(
        path.isEmpty() ? List.of() : spellings.stream().map(FastIgnoreRule::new).toList());
  }

  public boolean matches(String relativePath) {
    return rules.stream().anyMatch(rule -> rule.isMatch(relativePath, false));
  }

  private static List<String> inGitsWords(String part, boolean startsName) {
    return switch (part) {
      case "**/" -> startsName ? List.of(part) : List.of("", "*/**/");
      case "[", "]" -> List.of("\\" + part);
      default -> part.startsWith("**") ? List.of("*", "*/**/*") : List.of(part);
    };
  }
}
