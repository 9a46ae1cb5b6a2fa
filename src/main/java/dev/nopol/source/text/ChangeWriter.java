package dev.nopol.source.text;

import dev.nopol.expression.Printer;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import java.util.List;

/** Writes a change at a site as an edit of its file. */
public final class ChangeWriter {
  private ChangeWriter() {}

  /** The edit, and the imports that it needs. */
  public static List<Replacement> withImports(Change change) {
    return change.site().isValue() ? JdkImports.shorten(write(change)) : List.of(write(change));
  }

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
    if (site.isValue()) {
      return VariantWriter.write(change.variant(), site.span());
    }
    TextEdit edit = ConditionWriter.write(site, change.decision());
    return new Replacement(
        site.file(),
        edit,
        Edit.Kind.CONDITION,
        JavaText.oneLine(site.file().text(edit.span())),
        JavaText.oneLine(edit.text()));
  }
}
