package dev.nopol.source.text;

import dev.nopol.expression.Printer;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.source.Change;
import dev.nopol.source.Site;

/** Writes a change at a site as an edit of its file. */
public final class ChangeWriter {
  private ChangeWriter() {}

  public static Replacement write(Change change) {
    Site site = change.site();
    if (site.isStatement()) {
      return new Replacement(
          site.file(),
          GuardWriter.write(change),
          change.isPrecondition() ? Edit.Kind.PRECONDITION : Edit.Kind.GUARD_EXIT,
          "",
          Printer.print(change.written()));
    }
    TextEdit edit = ConditionWriter.write(site, change.decision());
    return new Replacement(
        site.file(),
        edit,
        site.isValue() ? Edit.Kind.VALUE : Edit.Kind.CONDITION,
        JavaText.oneLine(site.file().text(edit.span())),
        JavaText.oneLine(edit.text()));
  }
}
