package dev.nopol.patch;

import dev.nopol.result.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns replacements into edits of whole lines, as results and review suggestions hold them. */
final class LineEdits {
  private LineEdits() {}

  /** Takes one file's replacements in order. Those that share a line become one edit. */
  static List<Edit> of(List<Replacement> replacements) {
    List<Edit> edits = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= replacements.size(); to++) {
      if (to == replacements.size()
          || !replacements.get(to).sharesALineWith(replacements.get(to - 1))) {
        edits.add(merged(replacements.subList(from, to)));
        from = to;
      }
    }
    return edits;
  }

  private static Edit merged(List<Replacement> group) {
    Replacement head = group.get(0);
    SourceFile file = head.file();
    int line = head.lines().start();
    Span window =
        new Span(
            file.line(line).start(), file.line(group.get(group.size() - 1).lines().end()).end());
    List<String> oldLines = lines(file.text(window));
    List<String> newLines =
        lines(TextEdit.apply(file, window, group.stream().map(Replacement::edit).toList()));
    // A guard is shown with the statement that it precedes; other edits only where they differ.
    boolean isGuard = head.kind() == Edit.Kind.PRECONDITION || head.kind() == Edit.Kind.GUARD_EXIT;
    while (!isGuard && oldLines.size() > 1 && !newLines.isEmpty()) {
      if (oldLines.get(0).equals(newLines.get(0))) {
        oldLines.remove(0);
        newLines.remove(0);
        line++;
      } else if (oldLines.get(oldLines.size() - 1).equals(newLines.get(newLines.size() - 1))) {
        oldLines.remove(oldLines.size() - 1);
        newLines.remove(newLines.size() - 1);
      } else {
        break;
      }
    }
    return new Edit(
        head.kind(),
        file.name(),
        line,
        joined(group, Replacement::before),
        joined(group, Replacement::after),
        List.copyOf(oldLines),
        List.copyOf(newLines));
  }

  private static List<String> lines(String text) {
    return new ArrayList<>(List.of(text.split("\r\n|\r|\n", -1)));
  }

  private static String joined(List<Replacement> group, Function<Replacement, String> code) {
    return group.stream()
        .map(code)
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
