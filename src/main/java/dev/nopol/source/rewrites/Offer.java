package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import java.util.List;

/**
 * A {@link Variant} before the model has seen it.
 *
 * @param purpose the name of what gets the changed value, if anything does
 * @param hints what only types and trees tell of it
 */
record Offer(
    Edit.Kind kind, TextEdit edit, Span varied, Type type, String purpose, List<String> hints) {

  static Offer ofStatements(TextEdit edit, List<String> hints) {
    return new Offer(Edit.Kind.STATEMENT, edit, edit.span(), Type.VOID, "", hints);
  }
}
