package dev.nopol.diagnosis.change;

import dev.nopol.diagnosis.change.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Cuts any text into Java tokens. It needs no class path, and takes code that does not compile. */
final class Lexer {
  /** A shift to the right stays two tokens, as the same characters close type arguments. */
  private static final Set<String> PAIRS =
      Set.of(
          "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "|=", "&=",
          "^=", "->", "::", "<<");

  private Lexer() {}

  static List<Token> java(String text) {
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (int at = 0; at < text.length(); ) {
      int end = at + 1;
      if (!Character.isWhitespace(text.charAt(at))) {
        Kind kind = kind(text, at);
        end = end(kind, text, at);
        tokens.add(new Token(kind, text.substring(at, end), at, line));
      }
      for (; at < end; at++) {
        line += text.charAt(at) == '\n' ? 1 : 0;
      }
    }
    return tokens;
  }

  static List<Token> lines(String text) {
    List<Token> tokens = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int next = after(text, "\n", at);
      tokens.add(
          new Token(
              Kind.LITERAL,
              text.substring(at, next).replaceFirst("\r?\n\\z", ""),
              at,
              tokens.size() + 1));
      at = next;
    }
    return tokens;
  }

  private static Kind kind(String text, int at) {
    char first = text.charAt(at);
    if (text.startsWith("//", at) || text.startsWith("/*", at)) {
      return Kind.COMMENT;
    } else if (first == '"' || first == '\'' || Character.isDigit(first)) {
      return Kind.LITERAL;
    }
    return Character.isJavaIdentifierStart(first) ? Kind.WORD : Kind.SYMBOL;
  }

  private static int end(Kind kind, String text, int at) {
    return switch (kind) {
      case COMMENT -> text.startsWith("/*", at) ? after(text, "*/", at + 2) : after(text, "\n", at);
      case WORD -> endOfWord(text, at);
      case LITERAL ->
          Character.isDigit(text.charAt(at)) ? endOfNumber(text, at) : endOfQuote(text, at);
      case SYMBOL ->
          at + (PAIRS.contains(text.substring(at, Math.min(text.length(), at + 2))) ? 2 : 1);
    };
  }

  private static int endOfWord(String text, int start) {
    int at = start + 1;
    while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int endOfNumber(String text, int start) {
    int at = endOfWord(text, start);
    boolean exponent =
        "eE".indexOf(text.charAt(at - 1)) >= 0 && !text.regionMatches(true, start, "0x", 0, 2);
    if (text.startsWith(".", at)) {
      at = endOfWord(text, at);
      exponent = "eE".indexOf(text.charAt(at - 1)) >= 0;
    }
    return exponent && (text.startsWith("-", at) || text.startsWith("+", at))
        ? endOfWord(text, at)
        : at;
  }

  private static int endOfQuote(String text, int start) {
    String quote = text.startsWith("\"\"\"", start) ? "\"\"\"" : text.substring(start, start + 1);
    for (int at = start + quote.length();
        at < text.length();
        at += text.charAt(at) == '\\' ? 2 : 1) {
      if (text.startsWith(quote, at)) {
        return at + quote.length();
      } else if (quote.length() == 1 && text.charAt(at) == '\n') {
        return at;
      }
    }
    return text.length();
  }

  private static int after(String text, String mark, int from) {
    int at = text.indexOf(mark, from);
    return at < 0 ? text.length() : at + mark.length();
  }
}
