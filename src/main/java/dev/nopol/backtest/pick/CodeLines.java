package dev.nopol.backtest.pick;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines of a Java file that hold code: no comments, imports or blank lines. It scans and does
 * not parse, as it reads every version of a file in a long history.
 *
 * @param numbers each line's number in the file, from 1
 */
record CodeLines(List<String> lines, List<Integer> numbers) {
  private static final String QUOTED =
      "\"\"\"(?s:\\\\.|[^\"\\\\]++|\"(?!\"\"))*+\"\"\"|\"(?:\\\\.|[^\"\\\\\\n]++)*+\"|'(?:\\\\.|[^'\\\\\\n]++)*+'";

  /** Plain code, a literal, or in the first group a comment. */
  private static final Pattern PIECE =
      Pattern.compile("[^\"'/]++|" + QUOTED + "|(//[^\\n]*+|/\\*(?:[^*]++|\\*(?!/))*+\\*/)");

  private static final Pattern TOKEN =
      Pattern.compile(QUOTED + "|\\d[\\w.]*+|[\\w$\\x80-\\xff]++|\\S");

  /** Reads one byte to a character, which keeps any encoding's ASCII and its line count. */
  static CodeLines of(byte[] file) {
    String text = new String(file, StandardCharsets.ISO_8859_1);
    char[] code = text.toCharArray();
    for (Matcher piece = PIECE.matcher(text); piece.find(); ) {
      for (int i = piece.start(1); i < piece.end(1); i++) {
        code[i] = code[i] == '\n' ? '\n' : ' ';
      }
    }
    String[] all = new String(code).split("\n", -1);
    List<String> lines = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      String line = all[i].strip();
      if (!line.isEmpty()
          && !(line.startsWith("import ") && line.indexOf(';') == line.length() - 1)) {
        lines.add(line);
        numbers.add(i + 1);
      }
    }
    return new CodeLines(List.copyOf(lines), List.copyOf(numbers));
  }

  String text() {
    return String.join("\n", lines);
  }

  /** Names, literals and single signs. */
  static Stream<String> tokens(String code) {
    return TOKEN.matcher(code).results().map(MatchResult::group);
  }

  /** The names that some code uses or declares. */
  static Set<String> names(String code) {
    return tokens(code)
        .filter(token -> Character.isJavaIdentifierStart(token.charAt(0)))
        .collect(Collectors.toSet());
  }
}
