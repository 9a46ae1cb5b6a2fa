package dev.nopol.source.terms;

import dev.nopol.expression.Expr;
import dev.nopol.rules.Bounds;
import dev.nopol.source.Site;
import dev.nopol.source.Span;
import dev.nopol.source.syntax.ExprReader;
import java.util.List;
import java.util.Optional;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtExpression;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.visitor.filter.TypeFilter;

/** Finds the expressions of a site's method in which a failing test's index was out of bounds. */
final class Overruns {
  private Overruns() {}

  /** Those at or after the site, and only if it can evaluate them. */
  static List<Expr> after(Site site) {
    List<Integer> lines = site.overrunLines();
    if (lines.isEmpty()) {
      return List.of();
    }
    return site
        .element
        .getParent(CtTypeMember.class)
        .getElements(new TypeFilter<CtExpression<?>>(CtExpression.class))
        .stream()
        .filter(
            expression ->
                Span.of(expression)
                    .filter(span -> span.start() >= site.span().start())
                    .filter(span -> lines.contains(site.file().lineOf(span.end() - 1)))
                    .isPresent())
        .flatMap(expression -> read(site, expression).stream())
        .filter(expr -> Bounds.isIndexed(expr) && site.canRead(expr))
        .distinct()
        .toList();
  }

  private static Optional<Expr> read(Site site, CtExpression<?> expression) {
    if (expression instanceof CtArrayWrite<?> write) {
      return ExprReader.readPure(site.parsed, write.getTarget())
          .flatMap(
              array ->
                  ExprReader.readPure(site.parsed, write.getIndexExpression())
                      .map(index -> new Expr.Element(array, index, array.type().component())));
    }
    return ExprReader.readPure(site.parsed, expression);
  }
}
