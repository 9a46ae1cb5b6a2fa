package dev.nopol.diagnosis.slip;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.patch.Token;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lays statements out as the code around them is. */
final class StatementText {
  private StatementText() {}

  /** The text of neighbouring statements, with later lines indented relative to the first. */
  static String of(SyntaxNode first, SyntaxNode last) {
    String indent = indent(first);
    return first
        .source
        .text()
        .substring(first.start, last.end)
        .replaceAll("\\R" + Pattern.quote(indent), "\n");
  }

  /** Such a text for the place of a statement. */
  static String at(SyntaxNode place, String text) {
    return text.replaceAll("\n(?=[^\r\n])", Matcher.quoteReplacement("\n" + indent(place)));
  }

  /** Such a text between braces, one level deeper. */
  static String block(SyntaxNode place, String text) {
    String step =
        place
            .upwards()
            .map(StatementText::indent)
            .filter(outer -> outer.length() < indent(place).length())
            .findFirst()
            .map(outer -> indent(place).substring(outer.length()))
            .orElse("  ");
    return "{"
        + ("\n" + text).replaceAll("\n(?=[^\r\n])", Matcher.quoteReplacement("\n" + step))
        + "\n}";
  }

  /** Above a statement and its comments. */
  static TextEdit before(SyntaxNode statement, String text) {
    if (!hasOwnLines(statement)) {
      return new TextEdit(new Span(statement.start, statement.start), text + " ");
    }
    FileText source = statement.source;
    int first =
        source.commentsAbove(statement.tokens().get(0)).stream()
            .map(Token::start)
            .filter(start -> startsLine(source, start))
            .findFirst()
            .orElse(statement.start);
    return lines(source.startOfLine(first), statement, text);
  }

  static TextEdit after(SyntaxNode statement, String text) {
    return hasOwnLines(statement)
        ? lines(statement.source.startOfNextLine(statement.end), statement, text)
        : new TextEdit(new Span(statement.end, statement.end), " " + text);
  }

  static TextEdit without(SyntaxNode statement) {
    FileText source = statement.source;
    return new TextEdit(
        hasOwnLines(statement)
            ? new Span(source.startOfLine(statement.start), source.startOfNextLine(statement.end))
            : new Span(statement.start, statement.end),
        "");
  }

  private static TextEdit lines(int offset, SyntaxNode like, String text) {
    return new TextEdit(new Span(offset, offset), indent(like) + at(like, text) + "\n");
  }

  static String indent(SyntaxNode node) {
    String line = node.source.text().substring(node.source.startOfLine(node.start), node.start);
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  private static boolean hasOwnLines(SyntaxNode statement) {
    FileText source = statement.source;
    return startsLine(source, statement.start)
        && source.indexAt(statement.end) == source.indexAt(source.startOfNextLine(statement.end));
  }

  static boolean startsLine(FileText source, int offset) {
    return source.text().substring(source.startOfLine(offset), offset).isBlank();
  }
}
