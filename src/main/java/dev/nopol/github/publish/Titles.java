package dev.nopol.github.publish;

import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import org.apache.commons.lang3.StringUtils;

/** The title of a pull request and its commit. */
final class Titles {
  private Titles() {}

  /**
   * Fills in the input {@code title}. Titles and commit messages can mention people and close
   * issues, so of the patch only a plain name goes in.
   */
  static String of(Patch patch, String template) {
    Edit first = patch.edits().get(0);
    String type = first.file().replaceAll(".*/|\\.java$|[^\\p{L}\\p{N}_]", "");
    boolean values = patch.edits().stream().anyMatch(edit -> edit.kind() == Edit.Kind.VALUE);
    String change =
        patch.edits().size() > 1
            ? "fix %s %s, starting in %s"
                .formatted(patch.edits().size(), values ? "expressions" : "conditions", type)
            : switch (first.kind()) {
              case STATEMENT, RENAME, IMPORT, FORMAT -> "mend " + type;
              case CONDITION -> "fix a condition in " + type;
              case VALUE -> "fix a value in " + type;
              case PRECONDITION, GUARD_EXIT -> "add a missing guard in " + type;
            };
    // Conventional commits go on in lower case.
    boolean afterColon = template.matches(".*: *\\{change}.*");
    return template
        .replace("{class}", type)
        .replace("{change}", afterColon ? change : StringUtils.capitalize(change));
  }
}
