package dev.nopol.backtest.pick;

import dev.nopol.patch.Lexer;
import dev.nopol.patch.Token;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines of a Java file that hold code: no comments, imports or blank lines. It scans and does
 * not parse, as it reads every version of a file in a long history.
 *
 * @param numbers each line's number in the file, from 1
 */
record CodeLines(List<String> lines, List<Integer> numbers) {
  /** Reads one byte to a character, which keeps any encoding's ASCII and its line count. */
  static CodeLines of(byte[] file) {
    String text = new String(file, StandardCharsets.ISO_8859_1);
    char[] code = text.toCharArray();
    for (Token token : Lexer.java(text)) {
      for (int i = token.start(); token.kind() == Token.Kind.COMMENT && i < token.end(); i++) {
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

  /** Names, literals and signs. */
  static Stream<String> tokens(String code) {
    return Lexer.java(code).stream().map(Token::text);
  }

  /** The names that some code uses or declares. */
  static Set<String> names(String code) {
    return tokens(code)
        .filter(token -> Character.isJavaIdentifierStart(token.charAt(0)))
        .collect(Collectors.toSet());
  }
}
