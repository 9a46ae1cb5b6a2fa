package dev.nopol.diagnosis.change;

import dev.nopol.patch.Lexer;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One version of a file, as tokens, with as much of its structure as brackets show. */
public final class FileText {
  private static final Set<String> NO_METHODS =
      Set.of("if", "for", "while", "switch", "catch", "try", "synchronized");

  private final String text;
  private final List<Token> tokens;
  private final List<Token> comments;
  private @Nullable List<Method> knownMethods;

  /** A method or constructor: its tokens from the first annotation to the closing brace. */
  public record Method(String name, List<Token> tokens) {
    /** The line of its name. */
    public int line() {
      return tokens.stream()
          .filter(token -> token.is(name))
          .findFirst()
          .orElse(tokens.get(0))
          .line();
    }

    public boolean spans(int line) {
      return tokens.get(0).line() <= line && line <= tokens.get(tokens.size() - 1).line();
    }
  }

  private FileText(String text, List<Token> all) {
    this.text = text;
    this.tokens = all.stream().filter(token -> token.kind() != Token.Kind.COMMENT).toList();
    this.comments = all.stream().filter(token -> token.kind() == Token.Kind.COMMENT).toList();
  }

  public static FileText ofJava(String text) {
    return new FileText(text, Lexer.java(text));
  }

  static FileText ofLines(String text) {
    return new FileText(text, Lexer.lines(text));
  }

  public String text() {
    return text;
  }

  /** From the first of some tokens to the last. */
  public String textOf(List<Token> some) {
    return some.isEmpty()
        ? ""
        : text.substring(some.get(0).start(), some.get(some.size() - 1).end());
  }

  /** Without the comments. */
  public List<Token> tokens() {
    return tokens;
  }

  public List<Token> comments() {
    return comments;
  }

  public List<Token> on(int line) {
    return tokens.subList(
        first(token -> token.line() >= line), first(token -> token.line() > line));
  }

  /** The index of the first token that starts at or after an offset. */
  public int indexAt(int offset) {
    return first(token -> token.start() >= offset);
  }

  private int first(Predicate<Token> fromThereOn) {
    int low = 0;
    for (int high = tokens.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (!fromThereOn.test(tokens.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether there is a token at an index, and it reads so. */
  public boolean has(int index, String expected) {
    return index >= 0 && index < tokens.size() && tokens.get(index).is(expected);
  }

  /** The index of the bracket that pairs with the one at {@code index}; the edge if none does. */
  public int partner(int index) {
    int direction = tokens.get(index).nesting();
    int at = index;
    for (int depth = direction;
        depth != 0 && at + direction >= 0 && at + direction < tokens.size(); ) {
      at += direction;
      depth += tokens.get(at).nesting();
    }
    return at;
  }

  public synchronized List<Method> methods() {
    if (knownMethods == null) {
      knownMethods = List.copyOf(findMethods());
    }
    return knownMethods;
  }

  private List<Method> findMethods() {
    List<Method> methods = new ArrayList<>();
    for (int open = 1; open < tokens.size(); open++) {
      if (has(open, "(")
          && tokens.get(open - 1).kind() == Token.Kind.WORD
          && !NO_METHODS.contains(tokens.get(open - 1).text())) {
        int body = bodyAfter(partner(open) + 1);
        int first = has(body, "{") ? statementStart(open - 1) : open;
        if (has(body, "{")
            && tokens.subList(first, open).stream()
                .noneMatch(t -> t.is("new") || t.is("record") || t.is("class"))) {
          methods.add(
              new Method(tokens.get(open - 1).text(), tokens.subList(first, partner(body) + 1)));
        }
      }
    }
    return methods;
  }

  /** The innermost method around a line. */
  public Optional<Method> methodAt(int line) {
    return methods().stream()
        .filter(method -> method.spans(line))
        .min(Comparator.comparingInt(method -> method.tokens().size()));
  }

  /** The simple statements, or the declarations, that have a token on a line. */
  public List<Token> statementAt(int line) {
    List<Token> onLine = on(line);
    if (onLine.isEmpty()) {
      return onLine;
    }
    int end = indexAt(onLine.get(onLine.size() - 1).start());
    while (end + 1 < tokens.size() && !isBoundary(end)) {
      end++;
    }
    return tokens.subList(statementStart(indexAt(onLine.get(0).start())), end + 1);
  }

  /** The comments between a token and the one before it. */
  public List<Token> commentsAbove(Token token) {
    int index = indexAt(token.start());
    int from = index == 0 ? 0 : tokens.get(index - 1).end();
    return comments.stream().filter(c -> c.start() >= from && c.start() < token.start()).toList();
  }

  public int startOfLine(int offset) {
    return text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** The offset after the line end that follows {@code offset}. */
  public int startOfNextLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end + 1;
  }

  /** The index of each line's first token, and after them the number of tokens. */
  int[] firstTokensOfLines() {
    return IntStream.rangeClosed(0, tokens.size())
        .filter(
            i ->
                i == 0
                    || i == tokens.size()
                    || startOfNextLine(tokens.get(i - 1).end()) <= tokens.get(i).start())
        .toArray();
  }

  private int bodyAfter(int parameters) {
    int at = parameters;
    if (has(at, "throws")) {
      while (at < tokens.size() && !isBoundary(at)) {
        at++;
      }
    }
    return at;
  }

  private int statementStart(int index) {
    int at = index;
    while (at > 0 && !isBoundary(at - 1)) {
      at = has(at - 1, ")") ? partner(at - 1) : at - 1;
    }
    return at;
  }

  private boolean isBoundary(int index) {
    return has(index, ";") || has(index, "{") || has(index, "}");
  }
}
