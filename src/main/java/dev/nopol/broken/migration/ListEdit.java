package dev.nopol.broken.migration;

import com.sun.source.tree.Tree;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.List;

/** Rewrites a list of arguments or parameters, and keeps its line breaks. */
final class ListEdit {
  private ListEdit() {}

  /** {@code closingBracket} is where the items go if there were none. */
  static TextEdit of(
      ParsedSource source, List<? extends Tree> old, List<String> items, int closingBracket) {
    if (old.isEmpty()) {
      return new TextEdit(new Span(closingBracket, closingBracket), String.join(", ", items));
    }
    List<String> oldItems = old.stream().map(source::text).toList();
    boolean oneALine = old.size() > 1;
    for (int i = 1; i < old.size(); i++) {
      oneALine &= before(source, old, i).matches(",\\s*\\R\\s*");
    }
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      int slot = items.size() == old.size() ? i : oldItems.indexOf(items.get(i));
      if (i > 0) {
        code.append(
            slot > 0 ? before(source, old, slot) : oneALine ? before(source, old, 1) : ", ");
      }
      code.append(items.get(i));
    }
    return new TextEdit(span(source, old), code.toString());
  }

  /** The items as they are written, with what lies between them. */
  static String text(ParsedSource source, List<? extends Tree> items) {
    return items.isEmpty()
        ? ""
        : source.text().substring(span(source, items).start(), span(source, items).end());
  }

  private static Span span(ParsedSource source, List<? extends Tree> items) {
    return new Span(
        source.span(items.get(0)).start(), source.span(items.get(items.size() - 1)).end());
  }

  private static String before(ParsedSource source, List<? extends Tree> items, int index) {
    return source
        .text()
        .substring(source.span(items.get(index - 1)).end(), source.span(items.get(index)).start());
  }
}
