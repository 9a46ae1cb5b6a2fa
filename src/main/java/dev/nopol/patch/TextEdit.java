package dev.nopol.patch;

import java.util.Comparator;
import java.util.List;

/** A range of a file and the text that takes its place. */
public record TextEdit(Span span, String text) {
  /** The part of the file's text within {@code window}, with edits that do not overlap applied. */
  public static String apply(SourceFile file, Span window, List<TextEdit> edits) {
    StringBuilder result = new StringBuilder();
    int copied = window.start();
    for (TextEdit edit :
        edits.stream().sorted(Comparator.comparingInt(edit -> edit.span().start())).toList()) {
      result.append(file.text(), copied, edit.span().start()).append(edit.text());
      copied = edit.span().end();
    }
    return result.append(file.text(), copied, window.end()).toString();
  }
}
