package dev.nopol.source.text;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.source.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtBinaryOperator;

/** Writes a changed condition, keeping the spelling, layout and comments of all that stays. */
public final class ConditionWriter {
  private final SourceFile file;
  private final Map<Expr, Span> spans;

  private ConditionWriter(Site site) {
    this.file = site.file();
    this.spans = site.condition().spans();
  }

  public static TextEdit write(Site site, Expr changed) {
    Span span = JavaText.unbracketed(site.file(), site.span());
    String text = new ConditionWriter(site).rewrite(site.original(), changed);
    // A clause beside a pattern is a site of its own, inside a larger expression.
    int outer =
        !(site.element.getParent() instanceof CtBinaryOperator<?> pair)
            ? 0
            : (pair.getKind() == BinaryOperatorKind.AND ? Op.AND : Op.OR).precedence();
    boolean brackets = span.equals(site.span()) && Printer.precedence(changed) < outer;
    return new TextEdit(span, brackets ? "(" + text + ")" : text);
  }

  private String rewrite(Expr old, Expr changed) {
    Span span = spans.get(old);
    if (span == null || spans.containsKey(changed) || !hasSameFrame(old, changed)) {
      return print(changed);
    }
    List<TextEdit> edits = new ArrayList<>();
    for (int i = 0; i < old.children().size(); i++) {
      Expr before = old.children().get(i);
      Expr after = changed.children().get(i);
      Span outer = spans.get(before);
      if (outer == null) {
        if (!before.equals(after)) {
          return print(changed);
        }
        continue;
      }
      Span inner = JavaText.unbracketed(file, outer);
      String text = before.equals(after) ? file.text(inner) : rewrite(before, after);
      boolean had = !inner.equals(outer);
      boolean brackets =
          Printer.needsBrackets(changed, i)
              ? had
                  || !Printer.needsBrackets(old, i)
                  || Printer.precedence(after) < Printer.precedence(changed)
              : had
                  && (before.equals(after)
                      || hasSameFrame(before, after)
                      || !Printer.needsBrackets(old, i))
                  && Printer.precedence(after) < Op.NOT.precedence();
      edits.add(
          brackets && had
              ? new TextEdit(inner, text)
              : new TextEdit(outer, brackets ? "(" + text + ")" : text));
    }
    if (old instanceof Expr.Binary was
        && changed instanceof Expr.Binary now
        && was.op() != now.op()) {
      Span left = spans.get(was.left());
      Span right = spans.get(was.right());
      if (left == null || right == null) {
        return print(changed);
      }
      String between = JavaText.blanked(file.text().substring(left.end(), right.start()));
      int at = between.indexOf(was.op().symbol());
      if (at < 0) {
        return print(changed);
      }
      int start = left.end() + at;
      edits.add(
          new TextEdit(new Span(start, start + was.op().symbol().length()), now.op().symbol()));
    }
    return TextEdit.apply(file, JavaText.unbracketed(file, span), edits);
  }

  /** Whether the text around the operands can stay, an operator's symbol aside. */
  private boolean hasSameFrame(Expr old, Expr changed) {
    if (old instanceof Expr.Binary was && changed instanceof Expr.Binary now) {
      boolean keepsOperand = was.left().equals(now.left()) || was.right().equals(now.right());
      return !now.children().contains(old) && (was.op() == now.op() || keepsOperand);
    }
    return !old.children().isEmpty()
        && old.getClass().equals(changed.getClass())
        && old.children().size() == changed.children().size()
        && old.withChildren(changed.children()).equals(changed);
  }

  private String print(Expr expr) {
    return Printer.print(expr, this::spelling);
  }

  private @Nullable String spelling(Expr node) {
    Span span = spans.get(node);
    return span == null ? null : file.text(JavaText.unbracketed(file, span));
  }
}
