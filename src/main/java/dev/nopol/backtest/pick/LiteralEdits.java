package dev.nopol.backtest.pick;

import com.github.javaparser.utils.StringEscapeUtils;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A Java file split into its literals and the rest. How a text is escaped, or cut into joined
 * pieces, makes no difference.
 *
 * @param shape the tokens, with one mark for any literal
 */
public record LiteralEdits(List<String> shape, List<String> values) {
  private static final String TEXT = "\"\"";
  private static final String OTHER = "0";

  public static LiteralEdits of(byte[] file) {
    List<String> shape = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (String token : CodeLines.tokens(CodeLines.of(file).text()).toList()) {
      if (token.length() > 1 && token.startsWith("\"")) {
        String start = dropEnd(shape, TEXT, "+") ? values.remove(values.size() - 1) : "";
        values.add(start + text(token));
        shape.add(TEXT);
      } else if (token.matches("[\\d'].*|true|false|(assert|is)(True|False)")) {
        values.add(
            (dropEnd(shape, "-") ? "-" : "")
                + (token.startsWith("'")
                    ? token
                    : token.toLowerCase(Locale.ROOT).replace("_", "")));
        shape.add(OTHER);
      } else {
        shape.add(token);
      }
    }
    return new LiteralEdits(shape, values);
  }

  private static boolean dropEnd(List<String> tokens, String... end) {
    List<String> last = tokens.subList(Math.max(0, tokens.size() - end.length), tokens.size());
    boolean found = last.equals(List.of(end));
    if (found) {
      last.clear();
    }
    return found;
  }

  private static String text(String token) {
    String quoted = new String(token.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return StringEscapeUtils.unescapeJava(
        quoted.startsWith("\"\"\"\n")
            ? quoted.substring(4, quoted.length() - 3)
            : quoted.substring(1, quoted.length() - 1));
  }
}
