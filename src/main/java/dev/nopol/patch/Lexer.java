package dev.nopol.patch;

import dev.nopol.patch.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jdt.core.compiler.InvalidInputException;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.parser.Scanner;
import org.eclipse.jdt.internal.compiler.parser.TerminalToken;

/** Cuts text into tokens with JDT's scanner, which takes code that does not compile. */
public final class Lexer {
  private static final Pattern LINE = Pattern.compile("([^\n]*?)\r?\n|([^\n]+)");

  private Lexer() {}

  public static List<Token> java(String text) {
    Scanner scanner =
        new Scanner(
            /* tokenizeComments= */ true,
            false,
            false,
            ClassFileConstants.getLatestJDKLevel(),
            null,
            null,
            false);
    scanner.setSource(text.toCharArray());
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (int counted = 0, read = 0; read < text.length() && advance(scanner); ) {
      int start = Math.min(text.length(), Math.max(read, scanner.startPosition));
      read = Math.min(text.length(), Math.max(start + 1, scanner.currentPosition));
      for (; counted < start; counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      String word = text.substring(start, read);
      if (!word.isBlank()) {
        tokens.add(new Token(kind(word), word, start, line));
      }
      scanner.currentPosition = read;
    }
    return tokens;
  }

  /** The texts of the tokens that are no comments. */
  public static List<String> words(String text) {
    return java(text).stream()
        .filter(token -> token.kind() != Kind.COMMENT)
        .map(Token::text)
        .toList();
  }

  /** What is no token of Java, such as an open string, counts as one. */
  private static boolean advance(Scanner scanner) {
    try {
      return scanner.getNextToken() != TerminalToken.TokenNameEOF;
    } catch (InvalidInputException malformed) {
      return true;
    }
  }

  private static Kind kind(String word) {
    char first = word.charAt(0);
    if (word.startsWith("//") || word.startsWith("/*")) {
      return Kind.COMMENT;
    } else if (first == '"'
        || first == '\''
        || Character.isDigit(word.charAt(word.length() > 1 && first == '.' ? 1 : 0))) {
      return Kind.LITERAL;
    }
    return Character.isJavaIdentifierStart(word.codePointAt(0)) ? Kind.WORD : Kind.SYMBOL;
  }

  public static List<Token> lines(String text) {
    List<Token> tokens = new ArrayList<>();
    LINE.matcher(text)
        .results()
        .forEach(
            line ->
                tokens.add(
                    new Token(
                        Kind.LITERAL,
                        line.group(line.group(1) == null ? 2 : 1),
                        line.start(),
                        tokens.size() + 1)));
    return tokens;
  }
}
