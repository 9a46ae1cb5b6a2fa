package dev.nopol.source.text;

import dev.nopol.expression.Printer;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.source.Change;
import dev.nopol.source.Jump;
import dev.nopol.source.syntax.StatementSpans;
import java.util.List;
import java.util.regex.Pattern;
import spoon.reflect.code.CtStatement;

/** Writes a new {@code if} in the style of the code around it. */
public final class GuardWriter {
  private static final Pattern BRACE_BELOW = Pattern.compile("\\)\\s*\\R\\s*\\{");
  private static final Pattern BRACE_BEHIND = Pattern.compile("\\) *\\{");
  private static final Pattern TIGHT_IF = Pattern.compile("\\bif\\(");
  private static final Pattern SPACED_IF = Pattern.compile("\\bif \\(");

  private final SourceFile file;
  private final Change change;
  private final CtStatement statement;
  private final int start;
  private final String newline;
  private final String indent;
  private final String unit;

  private GuardWriter(Change change) {
    this.change = change;
    this.file = change.site().file();
    this.statement = (CtStatement) change.site().element;
    this.start = change.site().span().start();
    this.newline = file.lineEndAt(start);
    this.indent = file.indentAt(start);
    this.unit = indentUnit();
  }

  public static TextEdit write(Change change) {
    GuardWriter writer = new GuardWriter(change);
    TextEdit guard = change.jump().isSkip() ? writer.precondition() : writer.exit();
    return StatementSpans.isUnbraced(writer.statement) ? writer.braced(guard) : guard;
  }

  private TextEdit precondition() {
    int end = change.jump().skipTo();
    String behind = file.text(new Span(end, file.line(file.lineOf(end - 1)).end()));
    if (!file.startsLine(start) || !(behind.isBlank() || behind.strip().startsWith("//"))) {
      return new TextEdit(
          new Span(start, end), header() + " { " + file.text(new Span(start, end)) + " }");
    }
    Span body = new Span(start, end + behind.length());
    String text = file.text(body);
    // Blank lines stay blank, and a text block's content depends on its indentation.
    String indented =
        text.contains("\"\"\"") ? text : text.replaceAll("(\r\n|\n|\r)(?=[^\r\n])", "$1" + unit);
    return new TextEdit(body, block(indented));
  }

  private TextEdit exit() {
    String code = change.jump().code().replace(Jump.MESSAGE, GuardMessage.of(change.decision()));
    if (!file.startsLine(start)) {
      return new TextEdit(new Span(start, start), header() + " { " + code + " } ");
    }
    int at = StatementSpans.isUnbraced(statement) ? start : aboveItsComments(file, start);
    return new TextEdit(new Span(at, at), block(code) + newline + indent);
  }

  /** A comment belongs to the statement below it, so new code goes above both. */
  static int aboveItsComments(SourceFile file, int statement) {
    if (!file.startsLine(statement)) {
      return statement;
    }
    String indent = file.indentAt(statement);
    int line = file.lineOf(statement);
    while (file.text(file.line(line - 1)).startsWith(indent + "//")) {
      line--;
    }
    return file.line(line).start() + indent.length();
  }

  /** Gives an unbraced body its braces, so that the guard joins it and takes no {@code else}. */
  private TextEdit braced(TextEdit guard) {
    String code = JavaText.blanked(file.text());
    int open = code.substring(0, start).stripTrailing().length();
    int end = Math.max(change.site().span().end(), guard.span().end());
    String body = TextEdit.apply(file, new Span(open, end), List.of(guard));
    String close = file.startsLine(start) ? newline + file.indentAt(open - 1) : " ";
    return new TextEdit(new Span(open, end), " {" + body + close + "}");
  }

  private String block(String body) {
    String beforeBrace = prefers(BRACE_BELOW, BRACE_BEHIND) ? newline + indent : " ";
    return header() + beforeBrace + "{" + newline + indent + unit + body + newline + indent + "}";
  }

  private String header() {
    return (prefers(TIGHT_IF, SPACED_IF) ? "if(" : "if (") + Printer.print(change.written()) + ")";
  }

  private boolean prefers(Pattern style, Pattern usual) {
    return style.matcher(file.text()).results().count()
        > usual.matcher(file.text()).results().count();
  }

  /** What the statement is indented by, relative to the line that opens its block. */
  private String indentUnit() {
    for (int line = file.lineOf(start) - 1; line >= 1; line--) {
      Span span = file.line(line);
      String outer = file.indentAt(span.start());
      if (!file.text(span).isBlank()
          && outer.length() < indent.length()
          && indent.startsWith(outer)) {
        return indent.substring(outer.length());
      }
    }
    return indent.startsWith("\t") ? "\t" : "    ";
  }
}
