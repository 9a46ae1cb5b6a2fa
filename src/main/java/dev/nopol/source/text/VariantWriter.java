package dev.nopol.source.text;

import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.source.rewrites.Variant;

/** Writes a variant as an edit of its file, with a statement on a line of its own. */
final class VariantWriter {
  private VariantWriter() {}

  /** {@code statement} is the one that it is a variant of. */
  static Replacement write(Variant variant, Span statement) {
    TextEdit edit =
        variant.isAddition()
            ? added(variant, statement)
            : variant.after().isEmpty() ? removed(variant.file(), statement) : variant.edit();
    return new Replacement(
        variant.file(),
        edit,
        variant.kind(),
        shown(variant, variant.before()),
        shown(variant, variant.after()));
  }

  private static String shown(Variant variant, String code) {
    String line = JavaText.oneLine(code);
    return variant.kind() == Edit.Kind.STATEMENT
        ? line
        : line.replaceFirst("^return\\s+", "").replaceFirst(";$", "");
  }

  private static TextEdit added(Variant variant, Span neighbour) {
    SourceFile file = variant.file();
    String code = variant.edit().text();
    String gap =
        file.startsLine(neighbour.start())
            ? file.lineEndAt(neighbour.start()) + file.indentAt(neighbour.start())
            : " ";
    if (variant.varied().start() == neighbour.start()) {
      int at = GuardWriter.aboveItsComments(file, neighbour.start());
      return new TextEdit(new Span(at, at), code + gap);
    }
    int at = endWithItsComment(file, neighbour);
    return new TextEdit(new Span(at, at), gap + code);
  }

  private static TextEdit removed(SourceFile file, Span statement) {
    int line = file.lineOf(statement.end());
    return file.startsLine(statement.start())
            && endWithItsComment(file, statement) == file.line(line).end()
        ? new TextEdit(
            new Span(
                file.line(file.lineOf(statement.start())).start(), file.line(line + 1).start()),
            "")
        : new TextEdit(statement, "");
  }

  /** The end of its line, if it has that line to itself. */
  private static int endWithItsComment(SourceFile file, Span statement) {
    int end = file.line(file.lineOf(statement.end())).end();
    String behind = file.text(new Span(statement.end(), end)).strip();
    return file.startsLine(statement.start()) && (behind.isEmpty() || behind.startsWith("//"))
        ? end
        : statement.end();
  }
}
