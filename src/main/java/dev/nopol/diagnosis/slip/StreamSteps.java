package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives a stream the step that was lost with the loop it replaced: a filter, an order, no repeats.
 */
record StreamSteps(Rewrite rewrite, SyntaxNode stream) {
  List<TreeEdit> edits() {
    return Stream.concat(
            filters().map(step -> behind(stream, step)),
            lastSteps()
                .filter(step -> !stream.owner().text().contains(step))
                .map(step -> behind(lastButOne(), step)))
        .toList();
  }

  /** A condition of the loop, or one of its clauses. */
  private Stream<String> filters() {
    return rewrite.oldStatements().stream()
        .filter(old -> old.ast instanceof IfStmt && rewrite.today(old).isEmpty())
        .flatMap(
            old ->
                old.upwards()
                    .filter(loop -> loop.ast instanceof ForEachStmt)
                    .limit(1)
                    .flatMap(
                        loop ->
                            conditionsToGoOn(old)
                                .map(
                                    condition ->
                                        ".filter("
                                            + loop.variables().get(0).name()
                                            + " -> "
                                            + condition
                                            + ")")));
  }

  private static Stream<String> conditionsToGoOn(SyntaxNode test) {
    boolean skips =
        test.innerStatements().stream()
            .limit(1)
            .anyMatch(inner -> inner.ast instanceof ContinueStmt);
    return withClauses(test.children.get(0), skips ? "||" : "&&")
        .map(condition -> skips ? Expressions.negated(condition) : condition.text());
  }

  private static Stream<SyntaxNode> withClauses(SyntaxNode condition, String operator) {
    return Stream.concat(
        Stream.of(condition),
        condition.children.stream()
            .filter(clause -> Expressions.operator(condition).equals(operator))
            .flatMap(clause -> withClauses(clause, operator)));
  }

  /** What the old code did to the collection that it filled. */
  private Stream<String> lastSteps() {
    return rewrite.before.all().stream()
        .flatMap(
            old -> {
              if (old.ast instanceof MethodCallExpr && old.name().equals("sort")) {
                List<String> order =
                    old.arguments().stream()
                        .skip(old.text().startsWith("Collections.") ? 1 : 0)
                        .map(SyntaxNode::text)
                        .filter(text -> !text.equals("null"))
                        .toList();
                return Stream.of(".sorted(" + String.join(", ", order) + ")");
              }
              return old.name().equals("contains") || old.type().matches("\\w*Set<.*")
                  ? Stream.of(".distinct()")
                  : Stream.empty();
            })
        .distinct();
  }

  private SyntaxNode lastButOne() {
    return stream
        .upwards()
        .takeWhile(
            link ->
                link.parent()
                    .filter(next -> next.ast instanceof MethodCallExpr && next.start == link.start)
                    .isPresent())
        .reduce(stream, (inner, outer) -> outer);
  }

  private TreeEdit behind(SyntaxNode link, String step) {
    String gap =
        link.source
            .text()
            .substring(link.end, link.source.tokens().get(link.source.indexAt(link.end)).start());
    // A chain may have one call to a line.
    return TreeEdit.of(
        TreeEdit.Kind.ADAPTS,
        rewrite.part(
            link, link.end, link.end, (gap.isBlank() ? gap : "") + rewrite.text(step, link)));
  }
}
