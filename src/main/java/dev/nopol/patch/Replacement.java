package dev.nopol.patch;

import dev.nopol.git.Diffs;
import dev.nopol.result.Edit;
import java.util.List;

/**
 * One edit of a proposal: a range of a file, and the text that takes its place.
 *
 * @param before the old code as a report names it; empty where code is only added
 * @param after the new code as a report names it
 */
public record Replacement(
    SourceFile file, TextEdit edit, Edit.Kind kind, String before, String after) {

  public static Replacement of(SourceFile file, Span span, String text, Edit.Kind kind) {
    return new Replacement(
        file, new TextEdit(span, text), kind, oneLine(file.text(span)), oneLine(text));
  }

  /** The same edit as one of whole lines. */
  public static Replacement ofLines(SourceFile file, Edit edit) {
    Span span =
        new Span(
            file.line(edit.line()).start(),
            file.line(edit.line() + edit.oldLines().size() - 1).end());
    String text = String.join(file.lineEndAt(span.start()), edit.newLines());
    return new Replacement(
        file, new TextEdit(span, text), edit.kind(), edit.before(), edit.after());
  }

  /** The runs of whole lines in which another text differs from the file's. */
  public static List<Replacement> between(SourceFile file, String newText, Edit.Kind kind) {
    List<String> newLines = linesWithTheirEnds(newText);
    return Diffs.between(linesWithTheirEnds(file.text()), newLines).stream()
        .map(
            run ->
                of(
                    file,
                    new Span(
                        file.line(run.oldStart() + 1).start(), file.line(run.oldEnd() + 1).start()),
                    String.join("", newLines.subList(run.start(), run.end())),
                    kind))
        .toList();
  }

  public Span span() {
    return edit.span();
  }

  /** The first and the last line that it touches. */
  public Span lines() {
    return new Span(file.lineOf(span().start()), file.lineOf(span().end()));
  }

  public boolean sharesALineWith(Replacement other) {
    return file.equals(other.file) && lines().overlaps(other.lines());
  }

  private static List<String> linesWithTheirEnds(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)|(?<=\r)(?!\n)"));
  }

  private static String oneLine(String code) {
    return code.strip().replaceAll("\\s*\\R\\s*", " ");
  }
}
