package dev.nopol.challenge;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.source.Change;

/** All that a challenge needs to know of a change. */
record PatchEdit(SourceFile file, Span site, TextEdit edit) {
  static PatchEdit of(Change change) {
    return new PatchEdit(change.site().file(), change.site().span(), change.edit());
  }

  int line() {
    return file.lineOf(site.start());
  }

  /** The start of the new code on one line, to tell rivals apart. */
  String label() {
    String code = edit.text().strip().replaceAll("\\s+", " ");
    return edit.span().start() < edit.span().end() && code.startsWith("if") && code.contains(" {")
        ? code.substring(0, code.indexOf(" {"))
        : code;
  }
}
