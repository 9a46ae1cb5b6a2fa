package dev.nopol.source;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The text that some changes make of their files. */
public final class PatchText {
  private final Map<SourceFile, List<Change>> byFile =
      new TreeMap<>(Comparator.comparing(SourceFile::name));

  public PatchText(List<Change> changes) {
    changes.stream()
        .sorted(Comparator.comparingInt(change -> change.site().span().start()))
        .forEach(
            change ->
                byFile
                    .computeIfAbsent(change.site().file(), file -> new ArrayList<>())
                    .add(change));
  }

  /** The new text of each changed file. */
  public Map<SourceFile, String> files() {
    Map<SourceFile, String> texts = new LinkedHashMap<>();
    byFile.forEach(
        (file, changes) ->
            texts.put(
                file,
                TextEdit.apply(
                    file,
                    new Span(0, file.text().length()),
                    changes.stream().map(Change::edit).toList())));
    return texts;
  }

  /** Latin-1 carries any bytes, so it serves when the files differ in their charsets. */
  public Charset charset() {
    Set<Charset> charsets =
        byFile.keySet().stream().map(SourceFile::charset).collect(Collectors.toSet());
    return charsets.size() == 1 ? charsets.iterator().next() : StandardCharsets.ISO_8859_1;
  }

  public List<Edit> edits() {
    return byFile.values().stream().flatMap(List::stream).map(PatchText::edit).toList();
  }

  private static Edit edit(Change change) {
    SourceFile file = change.site().file();
    TextEdit edit = change.edit();
    int first = file.lineOf(edit.span().start());
    Span window =
        new Span(file.line(first).start(), file.line(file.lineOf(edit.span().end())).end());
    List<String> oldLines = new ArrayList<>(file.text(window).lines().toList());
    List<String> newLines =
        new ArrayList<>(TextEdit.apply(file, window, List.of(edit)).lines().toList());
    // Of a condition over several lines, only those that change belong in a suggestion.
    while (!change.site().isStatement() && Math.min(oldLines.size(), newLines.size()) > 1) {
      if (oldLines.get(0).equals(newLines.get(0))) {
        oldLines.remove(0);
        newLines.remove(0);
        first++;
      } else if (oldLines.get(oldLines.size() - 1).equals(newLines.get(newLines.size() - 1))) {
        oldLines.remove(oldLines.size() - 1);
        newLines.remove(newLines.size() - 1);
      } else {
        break;
      }
    }
    Edit.Kind kind =
        switch (change.site().kind()) {
          case CONDITION -> Edit.Kind.CONDITION;
          case VALUE -> Edit.Kind.VALUE;
          case STATEMENT -> change.isPrecondition() ? Edit.Kind.PRECONDITION : Edit.Kind.GUARD_EXIT;
        };
    return new Edit(kind, file.name(), first, change.before(), change.after(), oldLines, newLines);
  }
}
