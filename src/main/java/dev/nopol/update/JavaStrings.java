package dev.nopol.update;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads and writes string literals and text blocks.
 *
 * @param plain the charset whose characters are written without an escape
 */
record JavaStrings(Charset plain) {
  private static final String FENCE = "\"\"\"";
  private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\\\\\|\\\\u+(\\p{XDigit}{4})");

  /** One char of a string literal's value. */
  private static final Pattern UNIT =
      Pattern.compile("(?s)\\\\(u+\\p{XDigit}{4}|[0-3][0-7]{2}|[0-7]{1,2}|.)|.");

  /** The value of a string, text block or char literal. */
  static String value(String literal) {
    String decoded =
        UNICODE_ESCAPE
            .matcher(literal)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1) == null
                            ? escape.group()
                            : Character.toString(Integer.parseInt(escape.group(1), 16))));
    if (!literal.startsWith(FENCE)) {
      return decoded.substring(1, decoded.length() - 1).translateEscapes();
    }
    String content = decoded.substring(0, decoded.length() - FENCE.length());
    return content.split("\r\n|\r|\n", 2)[1].stripIndent().translateEscapes();
  }

  String quoted(String value, char quote) {
    return quote + escaped(value, quote) + quote;
  }

  /**
   * A literal of the old one's kind for a new value, in which what is unchanged reads as it did.
   */
  String rewritten(String literal, String value) {
    if (literal.startsWith(FENCE)) {
      return textBlock(literal, value);
    }
    List<String> units =
        UNIT.matcher(literal.substring(1, literal.length() - 1))
            .results()
            .map(unit -> unit.group())
            .toList();
    List<String> chars = units.stream().map(unit -> value('"' + unit + '"')).toList();
    StringBuilder text = new StringBuilder("\"");
    int from = 0;
    int head = 0;
    for (; head < units.size() && value.startsWith(chars.get(head), from); head++) {
      text.append(units.get(head));
      from += chars.get(head).length();
    }
    int to = value.length();
    int tail = units.size();
    while (tail > head && value.substring(from, to).endsWith(chars.get(tail - 1))) {
      to -= chars.get(--tail).length();
    }
    text.append(escaped(value.substring(from, to), '"'));
    units.subList(tail, units.size()).forEach(text::append);
    // A digit after an octal escape would become part of it.
    return value(text.append('"').toString()).equals(value) ? text.toString() : quoted(value, '"');
  }

  private String textBlock(String literal, String value) {
    Matcher opening = Pattern.compile("\r\n|\r|\n").matcher(literal);
    String lineEnd = opening.find() ? opening.group() : "\n";
    List<String> old =
        List.of(
            literal
                .substring(opening.end(), literal.length() - FENCE.length())
                .split("\r\n|\r|\n", -1));
    String last = old.get(old.size() - 1);
    String indent =
        old.stream()
            .filter(line -> !line.isBlank() || line.equals(last))
            .map(line -> line.substring(0, line.length() - line.stripLeading().length()))
            .min(Comparator.comparingInt(String::length))
            .orElse("");
    Map<String, String> spelling = spellings(old, indent, lineEnd);
    List<String> lines = new ArrayList<>();
    List<String> wanted = List.of(value.split("\n", -1));
    for (String line : wanted.subList(0, wanted.size() - 1)) {
      lines.add(spelling.getOrDefault(line, line.isEmpty() ? "" : indent + inBlock(line)));
    }
    String head =
        literal.substring(0, opening.end())
            + lines.stream().map(line -> line + lineEnd).collect(Collectors.joining());
    String end = indent + inBlock(wanted.get(wanted.size() - 1));
    String inline = head + end.replaceFirst("(?<!\\\\)((\\\\\\\\)*)\"$", "$1\\\\\"") + FENCE;
    boolean wasContinued =
        !value.endsWith("\n")
            && last.isBlank()
            && old.size() > 1
            && old.get(old.size() - 2).endsWith("\\");
    // Where every line begins with a space, only a fence on its own line keeps that.
    return !wasContinued && value(inline).equals(value)
        ? inline
        : head + end + "\\" + lineEnd + indent + FENCE;
  }

  /** How each whole line of a text block's value is written, with its continuations. */
  private static Map<String, String> spellings(List<String> lines, String indent, String lineEnd) {
    Map<String, String> spellings = new HashMap<>();
    String raw = "";
    for (String line : lines.subList(0, lines.size() - 1)) {
      raw += line;
      String value = value(FENCE + "\n" + raw + "\n" + indent + FENCE);
      if (value.endsWith("\n")) {
        spellings.putIfAbsent(value.substring(0, value.length() - 1), raw);
        raw = "";
      } else {
        raw += lineEnd;
      }
    }
    return spellings;
  }

  private String inBlock(String line) {
    return escaped(line, '\n').replace(FENCE, "\"\"\\\"").replaceFirst(" $", "\\\\s");
  }

  private String escaped(String value, char quote) {
    StringBuilder text = new StringBuilder();
    value.codePoints().forEach(c -> text.append(escaped(c, quote)));
    return text.toString();
  }

  private String escaped(int c, char quote) {
    String itself = Character.toString(c);
    int known = "\n\r\t\b\f\\".indexOf(c);
    if (known >= 0 || c == quote) {
      return "\\" + (known >= 0 ? "nrtbf\\".charAt(known) : quote);
    }
    boolean isVisible =
        c == ' '
            || (itself.matches("[^\\p{C}\\p{Z}\\uFFFD]") && plain.newEncoder().canEncode(itself));
    return isVisible
        ? itself
        : itself.chars().mapToObj("\\u%04X"::formatted).collect(Collectors.joining());
  }
}
