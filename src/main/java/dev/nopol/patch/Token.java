package dev.nopol.patch;

import java.util.List;

/**
 * A token of a Java file, or a whole line of any other.
 *
 * @param start its offset in the file's text
 * @param line the line on which it starts, from 1
 */
public record Token(Kind kind, String text, int start, int line) {
  /** Keywords are words; {@code true}, {@code false} and {@code null} are too. */
  public enum Kind {
    WORD,
    LITERAL,
    SYMBOL,
    COMMENT
  }

  public int end() {
    return start + text.length();
  }

  public boolean is(String other) {
    return text.equals(other);
  }

  /** 1 for a bracket that opens, -1 for one that closes, and otherwise 0. */
  public int nesting() {
    return kind != Kind.SYMBOL ? 0 : "({[".contains(text) ? 1 : ")}]".contains(text) ? -1 : 0;
  }

  /** How many more brackets the tokens open than they close. */
  public static int nestingOf(List<Token> tokens) {
    return tokens.stream().mapToInt(Token::nesting).sum();
  }

  public static List<String> texts(List<Token> tokens) {
    return tokens.stream().map(Token::text).toList();
  }
}
