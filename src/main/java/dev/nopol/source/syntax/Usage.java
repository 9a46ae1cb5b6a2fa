package dev.nopol.source.syntax;

import dev.nopol.expression.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtNewArray;
import spoon.reflect.declaration.CtType;

/** A pure expression that a file contains, and the unchanging local that it initializes. */
public record Usage(Expr expr, int offset, @Nullable String namedBy) {
  /** Every site of a file asks for them. */
  private static final Map<ParsedFile, List<Usage>> BY_FILE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Parts included, in the order of the text. */
  public static List<Usage> allIn(ParsedFile file) {
    return BY_FILE.computeIfAbsent(file, Usage::find);
  }

  /** The computed values that locals in the scope have been given before the offset. */
  public static Set<Expr> initializers(ParsedFile file, Scope scope, int offset) {
    return allIn(file).stream()
        .filter(usage -> scope.member().contains(usage.offset) && usage.offset < offset)
        .filter(usage -> !usage.expr.children().isEmpty())
        .filter(
            usage ->
                scope.variables().keySet().stream()
                    .anyMatch(local -> local.name().equals(usage.namedBy)))
        .map(Usage::expr)
        .collect(Collectors.toSet());
  }

  private static List<Usage> find(ParsedFile file) {
    List<Usage> found = new ArrayList<>();
    for (CtType<?> type : file.types) {
      // Long tables of numbers say nothing about conditions.
      type.filterChildren(
              (CtExpression<?> each) ->
                  !each.isImplicit() && !(each.getParent() instanceof CtNewArray))
          .forEach((CtExpression<?> each) -> of(file, each).ifPresent(found::add));
    }
    return found;
  }

  private static Optional<Usage> of(ParsedFile file, CtExpression<?> expression) {
    return Positions.of(expression)
        .flatMap(
            span ->
                ExprReader.readPure(file, expression)
                    .map(
                        expr ->
                            new Usage(
                                expr, span.start(), LocalVariables.constantName(expression))));
  }
}
