package dev.nopol.broken.migration;

import dev.nopol.base.SameEnds;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.ImportOrder;
import dev.nopol.patch.JavaNames;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The edits of one file, which are gathered for a round and then applied together. */
final class FileRepair {
  /** The imports that the file had when the build failed. */
  final ImportList original;

  /** The files that new code was taken from, whose imports tell what its names mean. */
  final Set<ParsedSource> lenders = new LinkedHashSet<>();

  final Set<Step> steps = new LinkedHashSet<>();
  final Set<String> obstacles = new LinkedHashSet<>();

  private final List<TextEdit> edits = new ArrayList<>();
  private final Set<String> added = new TreeSet<>();
  private final Set<String> removed = new TreeSet<>();
  private String text;

  FileRepair(String text) {
    this.text = text;
    this.original = new ImportList(text);
  }

  String text() {
    return text;
  }

  /** Makes all of these edits, or leaves them to the next round if one touches an earlier one. */
  void edit(Step step, List<TextEdit> together) {
    List<TextEdit> real =
        together.stream()
            .map(this::trimmed)
            .filter(edit -> !edit.text().isEmpty() || edit.span().start() < edit.span().end())
            .toList();
    if (!real.isEmpty()
        && real.stream()
            .noneMatch(
                edit -> edits.stream().anyMatch(other -> other.span().overlaps(edit.span())))) {
      edits.addAll(real);
      steps.add(step);
    }
  }

  private TextEdit trimmed(TextEdit edit) {
    Span span = edit.span();
    SameEnds ends = SameEnds.of(text.substring(span.start(), span.end()), edit.text());
    return new TextEdit(
        new Span(span.start() + ends.front(), span.end() - ends.back()),
        ends.middleOf(edit.text()));
  }

  /** Renames a class where Javadoc refers to it. */
  void renameInJavadoc(Step step, String old, String now) {
    Matcher link =
        JavaNames.word("@(?:link|linkplain|see|throws)\\s+(" + Pattern.quote(old) + ")")
            .matcher(text);
    while (link.find()) {
      edit(step, List.of(new TextEdit(new Span(link.start(1), link.end(1)), now)));
    }
  }

  void addImport(Step step, String name) {
    if (!new ImportList(text).covers(name)) {
      added.add(name);
      steps.add(step);
    }
  }

  void removeImport(Step step, String name) {
    removed.add(name);
    steps.add(step);
  }

  /** How the file may name a class, which is imported if need be. */
  String nameFor(Step step, String type) {
    String simpleName = JavaNames.simpleName(type);
    if (new ImportList(text)
        .of(simpleName)
        .filter(other -> !other.endsWith(type) && !removed.contains(other))
        .isPresent()) {
      return type;
    }
    addImport(step, type);
    return simpleName;
  }

  /** Ends a round, and says whether it changed the file. */
  boolean apply(ImportOrder order) {
    String before = text;
    StringBuilder edited = new StringBuilder(text);
    edits.sort(Comparator.comparingInt(edit -> -edit.span().start()));
    edits.forEach(edit -> edited.replace(edit.span().start(), edit.span().end(), edit.text()));
    text = edited.toString();
    added.forEach(name -> text = new ImportList(text).with(name, order));
    removed.forEach(name -> text = new ImportList(text).without(name));
    edits.clear();
    added.clear();
    removed.clear();
    return !text.equals(before);
  }

  /** Drops the imports that the edits left unused; one that was so before is not our concern. */
  void dropUnusedImports() {
    for (Import each : new ImportList(text).all()) {
      String name = each.simpleName();
      if (!name.equals("*")
          && !new ImportList(text).isUsed(name)
          && (original.isUsed(name) || !original.has(each.name()))) {
        text = new ImportList(text).without(each.name());
      }
    }
  }
}
