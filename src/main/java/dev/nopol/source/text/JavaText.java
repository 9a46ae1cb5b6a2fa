package dev.nopol.source.text;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads just enough of Java's tokens to find brackets and names outside literals and comments. */
public final class JavaText {
  private static final Pattern NAME =
      Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");

  private JavaText() {}

  public static String oneLine(String text) {
    return text.replaceAll("\\s*\\R\\s*", " ");
  }

  /** The text with literals and comments blanked, so that offsets stay the same. */
  public static String blanked(String text) {
    return blanked(text, true);
  }

  public static String withoutComments(String text) {
    return blanked(text, false);
  }

  private static String blanked(String text, boolean literalsToo) {
    char[] code = text.toCharArray();
    for (int at = 0; at < code.length; at++) {
      int end = endOfLiteralOrComment(text, at);
      if (end > at) {
        if (literalsToo || code[at] == '/') {
          Arrays.fill(code, at, end, code[at] == '/' ? ' ' : '0');
        }
        at = end - 1;
      }
    }
    return new String(code);
  }

  private static int endOfLiteralOrComment(String text, int at) {
    char first = text.charAt(at);
    if (first == '"' || first == '\'') {
      String quote = text.startsWith("\"\"\"", at) ? "\"\"\"" : String.valueOf(first);
      int end = at + quote.length();
      while (end < text.length() && !text.startsWith(quote, end)) {
        end += text.charAt(end) == '\\' ? 2 : 1;
      }
      return Math.min(text.length(), end + quote.length());
    } else if (text.startsWith("//", at) || text.startsWith("/*", at)) {
      boolean toLineEnd = text.charAt(at + 1) == '/';
      int end = text.indexOf(toLineEnd ? "\n" : "*/", at + 2);
      return end < 0 ? text.length() : end + (toLineEnd ? 0 : 2);
    }
    return at;
  }

  public static boolean isBalanced(String text) {
    int depth = 0;
    for (char c : blanked(text).toCharArray()) {
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth < 0) {
        return false;
      }
    }
    return depth == 0;
  }

  /** The span without white space and brackets around the whole of it. */
  public static Span unbracketed(SourceFile file, Span span) {
    String text = file.text(span);
    int start = span.start() + text.length() - text.stripLeading().length();
    String core = text.strip();
    Span stripped = new Span(start, start + core.length());
    return core.startsWith("(")
            && core.endsWith(")")
            && isBalanced(core.substring(1, core.length() - 1))
        ? unbracketed(file, new Span(stripped.start() + 1, stripped.end() - 1))
        : stripped;
  }

  /** How often each name occurs. */
  public static Map<String, Long> names(String text) {
    return NAME.matcher(blanked(text))
        .results()
        .collect(Collectors.groupingBy(match -> match.group(), Collectors.counting()));
  }

  public static String quoted(String value, char quote) {
    StringBuilder text = new StringBuilder().append(quote);
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      int escape = "\n\r\t\\".indexOf(c);
      if (escape >= 0 || c == quote) {
        text.append('\\').append(escape >= 0 ? "nrt\\".charAt(escape) : c);
      } else {
        text.append(c >= ' ' && c < 127 ? String.valueOf(c) : String.format("\\u%04x", (int) c));
      }
    }
    return text.append(quote).toString();
  }
}
