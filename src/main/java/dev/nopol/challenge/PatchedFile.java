package dev.nopol.challenge;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** One file before and after a patch. */
final class PatchedFile {
  final SourceFile old;
  final SourceFile patched;
  private final List<PatchEdit> edits;

  /** Takes edits of one file. */
  PatchedFile(List<PatchEdit> edits) {
    this.edits = edits;
    old = edits.get(0).file();
    String text =
        TextEdit.apply(
            old, new Span(0, old.text().length()), edits.stream().map(PatchEdit::edit).toList());
    patched =
        new SourceFile(
            old.path(), old.name(), text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
  }

  /** For each edit, the line of the patched text on which old and new code part. */
  List<Integer> patchedLines() {
    return edits.stream().map(edit -> patched.lineOf(partingOffset(edit))).toList();
  }

  private int partingOffset(PatchEdit edit) {
    int start = Math.min(edit.site().start(), edit.edit().span().start());
    int shift =
        edits.stream()
            .map(PatchEdit::edit)
            .filter(other -> !other.equals(edit.edit()) && other.span().end() <= start)
            .mapToInt(other -> other.text().length() - (other.span().end() - other.span().start()))
            .sum();
    String text = patched.text();
    int at = start + shift;
    // A guard may bring braces for the body that it joins.
    while (at < text.length() && (text.charAt(at) == '{' || text.charAt(at) <= ' ')) {
      at++;
    }
    return at;
  }

  /** The nearest old line that reads like this patched one; empty if the patch wrote it. */
  OptionalInt oldLine(int patchedLine) {
    String code = code(patched, patchedLine);
    int drift = edits.stream().mapToInt(edit -> (int) edit.edit().text().lines().count()).sum();
    int lost = edits.stream().mapToInt(e -> (int) old.text(e.edit().span()).lines().count()).sum();
    return IntStream.rangeClosed(Math.max(1, patchedLine - drift), patchedLine + lost)
        .filter(line -> code(old, line).equals(code))
        .boxed()
        .min(Comparator.comparingInt(line -> Math.abs(line - expectedOldLine(patchedLine))))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /** Where a line would have stood, going by the edits above it. */
  int expectedOldLine(int patchedLine) {
    int line = patchedLine;
    for (PatchEdit edit : edits) {
      if (patched.lineOf(partingOffset(edit)) < patchedLine) {
        line -= breaks(edit.edit().text()) - breaks(old.text(edit.edit().span()));
      }
    }
    return line;
  }

  static String code(SourceFile file, int line) {
    return file.text(file.line(line)).strip();
  }

  private static int breaks(String text) {
    return (int) (text + ".").lines().count() - 1;
  }
}
