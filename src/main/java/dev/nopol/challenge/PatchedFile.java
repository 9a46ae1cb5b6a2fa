package dev.nopol.challenge;

import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One file before and after a patch. */
final class PatchedFile {
  final SourceFile old;
  final SourceFile patched;
  private final List<Replacement> edits;

  /** Takes edits of one file. */
  PatchedFile(List<Replacement> edits) {
    this.edits = edits;
    old = edits.get(0).file();
    String text =
        TextEdit.apply(
            old, new Span(0, old.text().length()), edits.stream().map(Replacement::edit).toList());
    patched =
        new SourceFile(
            old.path(), old.name(), text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
  }

  /** For each edit, the line of the patched text on which old and new code part. */
  List<Integer> patchedLines() {
    return edits.stream().map(edit -> patched.lineOf(partingOffset(edit))).toList();
  }

  private int partingOffset(Replacement edit) {
    int start = edit.span().start();
    int shift =
        edits.stream()
            .map(Replacement::edit)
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

  /** Where a line would have stood, going by the edits above it. */
  int expectedOldLine(int patchedLine) {
    int line = patchedLine;
    for (Replacement edit : edits) {
      if (patched.lineOf(partingOffset(edit)) < patchedLine) {
        line -= breaks(edit.edit().text()) - breaks(old.text(edit.edit().span()));
      }
    }
    return line;
  }

  private static int breaks(String text) {
    return (int) (text + ".").lines().count() - 1;
  }
}
