package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.git.Diffs;
import dev.nopol.git.Diffs.Difference;
import dev.nopol.result.Edit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Applies a patch so that every line keeps its number, and its coverage stays comparable. */
final class SameLines {
  private SameLines() {}

  static String patched(FileText file, List<Edit> edits) {
    List<String> lines = linesWithoutComments(file);
    for (Edit edit : edits) {
      int first = edit.line() - 1;
      List<String> before =
          lines.subList(first, first + edit.oldLines().size()).stream().map(String::strip).toList();
      List<String> after =
          linesWithoutComments(FileText.ofJava(String.join("\n", edit.newLines()))).stream()
              .map(String::strip)
              .toList();
      for (Difference difference : Diffs.between(before, after)) {
        String code = String.join(" ", after.subList(difference.start(), difference.end()));
        int at = first + difference.oldStart();
        for (int line = at; line < first + difference.oldEnd(); line++) {
          lines.set(line, "");
        }
        // Inserted code joins the line above, lest the one below seem to be executed.
        int target = difference.oldStart() == difference.oldEnd() ? Math.max(0, at - 1) : at;
        lines.set(target, lines.get(target) + " " + code);
      }
    }
    return String.join("\n", lines);
  }

  private static List<String> linesWithoutComments(FileText file) {
    StringBuilder text = new StringBuilder(file.text());
    for (Token comment : file.comments()) {
      text.replace(
          comment.start(),
          comment.end(),
          comment
              .text()
              .chars()
              .mapToObj(c -> c == '\n' ? "\n" : " ")
              .collect(java.util.stream.Collectors.joining()));
    }
    return new ArrayList<>(Arrays.asList(text.toString().split("\r\n|\r|\n", -1)));
  }
}
