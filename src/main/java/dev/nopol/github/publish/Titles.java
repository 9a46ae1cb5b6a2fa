package dev.nopol.github.publish;

import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.util.Collection;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The title of a pull request and its commit. */
final class Titles {
  private Titles() {}

  /**
   * Fills in the input {@code title}. Titles and commit messages can mention people and close
   * issues, so of the patch only a plain name goes in.
   */
  static String of(Patch patch, String template) {
    // An import that a new value needs is not worth a word.
    boolean values = patch.edits().stream().anyMatch(edit -> edit.kind() == Edit.Kind.VALUE);
    List<Edit> edits =
        patch.edits().stream().filter(edit -> !values || edit.kind() != Edit.Kind.IMPORT).toList();
    Edit first = edits.get(0);
    String type = plainName(first.file());
    int count = edits.size();
    String where = where(patch.edits().stream().map(Edit::file).distinct().toList());
    String several =
        "fix %s %s, starting in %s".formatted(count, values ? "expressions" : "conditions", type);
    return fill(
        template,
        type,
        switch (first.kind()) {
          case CONDITION -> count > 1 ? several : "fix a condition in " + type;
          case VALUE -> count > 1 ? several : "fix a value in " + type;
          case PRECONDITION, GUARD_EXIT -> count > 1 ? several : "add a missing guard in " + type;
          case STATEMENT -> "fix a slip in " + where;
          case RENAME -> "follow a changed name or signature in " + where;
          case IMPORT -> "fix the imports of " + where;
          case FORMAT -> "format " + where;
        });
  }

  static String ofTestUpdate(Collection<String> files, String template) {
    List<String> list = List.copyOf(files);
    return fill(template, plainName(list.get(0)), "update expected values in " + where(list));
  }

  private static String where(List<String> files) {
    return files.size() == 1 ? plainName(files.get(0)) : files.size() + " files";
  }

  private static String plainName(String file) {
    return file.replaceAll(".*/|\\.\\w+$|[^\\p{L}\\p{N}_]", "");
  }

  private static String fill(String template, String type, String change) {
    // Conventional commits go on in lower case.
    boolean afterColon = template.matches(".*: *\\{change}.*");
    return template
        .replace("{class}", type)
        .replace("{change}", afterColon ? change : StringUtils.capitalize(change));
  }
}
