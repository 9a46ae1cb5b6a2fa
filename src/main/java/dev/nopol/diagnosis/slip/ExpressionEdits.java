package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.slip.TreeEdit.Kind;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes back each difference between an old expression and today's version of it. */
final class ExpressionEdits {
  private final Rewrite rewrite;
  private final Set<List<SyntaxNode>> compared = new HashSet<>();
  private final List<TreeEdit> edits = new ArrayList<>();

  private ExpressionEdits(Rewrite rewrite) {
    this.rewrite = rewrite;
  }

  static List<TreeEdit> of(Rewrite rewrite) {
    ExpressionEdits found = new ExpressionEdits(rewrite);
    found.compare(rewrite.before, rewrite.successors().get(0));
    for (SyntaxNode old : rewrite.oldStatements()) {
      rewrite.today(old).or(() -> found.inPlaceOf(old)).ifPresent(now -> found.compare(old, now));
    }
    rewrite.successors().forEach(found::compareLookAlikes);
    found.restoreCases();
    return found.edits;
  }

  /** All results of a rewritten switch at once, since two of them may have changed places. */
  private void restoreCases() {
    List<Part> parts = new ArrayList<>();
    for (SyntaxNode old : rewrite.oldStatements()) {
      Optional<SyntaxNode> then = resultOf(old);
      rewrite
          .today(old)
          .flatMap(ExpressionEdits::resultOf)
          .filter(
              now ->
                  then.isPresent() && !rewrite.words(then.get().tokens(), now).equals(now.words()))
          .ifPresent(now -> parts.add(part(now, rewrite.text(then.orElseThrow().text(), now))));
    }
    if (!parts.isEmpty() && parts.stream().map(Part::file).distinct().count() == 1) {
      edits.add(new TreeEdit(Kind.RESTORES, parts));
    }
  }

  /** The one value that a case returns, yields or assigns. */
  private static Optional<SyntaxNode> resultOf(SyntaxNode entry) {
    List<SyntaxNode> values =
        entry.innerStatements().stream().flatMap(statement -> statement.children.stream()).toList();
    return entry.ast instanceof SwitchEntry && values.size() == 1 && values.get(0).isExpression()
        ? values.stream()
            .map(value -> value.ast instanceof AssignExpr ? value.children.get(1) : value)
            .findFirst()
        : Optional.empty();
  }

  /** A new statement that stands where a lost one stood. */
  private Optional<SyntaxNode> inPlaceOf(SyntaxNode old) {
    return old.sibling(-1)
        .flatMap(rewrite::today)
        .flatMap(now -> now.sibling(1))
        .or(() -> old.sibling(1).flatMap(rewrite::today).flatMap(now -> now.sibling(-1)))
        .or(
            () ->
                rewrite
                    .today(old.owner())
                    .flatMap(now -> now.innerStatements().stream().findFirst()))
        .filter(rewrite::isNew);
  }

  /** An expression outlives its statement, as when a loop's condition becomes a stream's filter. */
  private void compareLookAlikes(SyntaxNode member) {
    Set<List<String>> today = compounds(member).map(SyntaxNode::words).collect(Collectors.toSet());
    Set<List<String>> then =
        compounds(rewrite.before)
            .map(old -> rewrite.words(old.tokens(), member))
            .collect(Collectors.toSet());
    List<SyntaxNode> lost =
        compounds(rewrite.before)
            .filter(old -> !today.contains(rewrite.words(old.tokens(), member)))
            .toList();
    for (SyntaxNode now : compounds(member).toList()) {
      // Where only a clause of a condition is left, that clause is not new.
      boolean mayBeCut =
          now.parent().filter(parent -> !parent.isExpression()).isPresent()
              && rewrite.isNew(now.owner());
      if (mayBeCut || !then.contains(now.words())) {
        lost.stream()
            .max(Comparator.comparingDouble(old -> likeness(old, now)))
            .filter(old -> likeness(old, now) >= Likeness.SAME_CODE)
            .ifPresent(old -> compare(old, now));
      }
    }
  }

  private static Stream<SyntaxNode> compounds(SyntaxNode member) {
    return member.all().stream()
        .filter(
            node -> node.isExpression() && !node.children.isEmpty() && node.equals(node.bare()));
  }

  private void compare(SyntaxNode before, SyntaxNode today) {
    SyntaxNode old = before.bare();
    SyntaxNode now = today.bare();
    if (!compared.add(List.of(old, now)) || rewrite.words(old.tokens(), now).equals(now.words())) {
      return;
    }
    boolean expressions = old.isExpression() && now.isExpression();
    if ((expressions || (old.isStatement() && now.isStatement()))
        && old.innerStatements().isEmpty()
        && now.innerStatements().isEmpty()) {
      replace(old, now);
    }
    if (old.ast.getClass().equals(now.ast.getClass()) && !isTurnedRound(old, now)) {
      relabel(old, now);
      compareChildren(operands(old), operands(now));
    }
    if (expressions) {
      double own = likeness(old, now);
      for (SyntaxNode inner : operands(old)) {
        if (inner.bare().isExpression() && likeness(inner, now) > own) {
          wrap(old, inner, now);
          compare(inner, now);
        }
      }
      for (SyntaxNode inner : operands(now)) {
        if (inner.bare().isExpression() && likeness(old, inner) > own) {
          unwrap(now, inner.bare());
          compare(old, inner);
        }
      }
      lookThroughNames(old, now);
    }
  }

  /** By De Morgan's law every part differs, and none of the differences is a slip. */
  private boolean isTurnedRound(SyntaxNode old, SyntaxNode now) {
    return Set.of("&&||", "||&&").contains(Expressions.operator(old) + Expressions.operator(now))
        && old.children.stream()
            .noneMatch(
                clause ->
                    now.children.stream()
                        .map(SyntaxNode::words)
                        .anyMatch(rewrite.words(clause.tokens(), now)::equals));
  }

  /** Statements are matched apart. */
  private static List<SyntaxNode> operands(SyntaxNode node) {
    return node.children.stream()
        .filter(child -> !child.isStatement() && !(child.ast instanceof BlockStmt))
        .toList();
  }

  private void compareChildren(List<SyntaxNode> old, List<SyntaxNode> now) {
    if (old.size() != now.size()) {
      return;
    }
    List<SyntaxNode> origins =
        old.stream()
            .map(
                child ->
                    now.stream()
                        .max(
                            Comparator.comparing((SyntaxNode other) -> likeness(child, other))
                                .thenComparing(other -> now.indexOf(other) == old.indexOf(child)))
                        .orElseThrow())
            .toList();
    boolean isReordered = !origins.equals(now) && origins.containsAll(now);
    if (isReordered) {
      edits.add(
          new TreeEdit(
              Kind.RESTORES,
              IntStream.range(0, now.size())
                  .filter(i -> !origins.get(i).equals(now.get(i)))
                  .mapToObj(
                      i ->
                          part(
                              now.get(i),
                              Expressions.fitted(
                                  origins.get(i).text(), origins.get(i), now.get(i))))
                  .toList()));
    }
    IntStream.range(0, now.size())
        .forEach(i -> compare(old.get(i), (isReordered ? origins : now).get(i)));
  }

  /** An operator, a method's name, a type, a variable or a literal. */
  private void relabel(SyntaxNode old, SyntaxNode now) {
    List<String> then = rewrite.words(old.label(), now);
    List<Token> label = now.label();
    for (int i = 0; then.size() == label.size() && i < label.size(); i++) {
      Token token = label.get(i);
      boolean declares = !now.isExpression() && token.is(now.name());
      if (!token.is(then.get(i)) && !declares) {
        edits.add(
            TreeEdit.of(Kind.RESTORES, rewrite.part(now, token.start(), token.end(), then.get(i))));
      }
    }
  }

  private void replace(SyntaxNode old, SyntaxNode now) {
    if (hidesAnAssignment(old, now)) {
      return;
    }
    Part part = part(now, Expressions.fitted(rewrite.text(old.text(), now), old, now));
    boolean onlyAdds =
        Likeness.minus(Likeness.content(now.words()), rewrite.words(old.tokens(), now)).isEmpty();
    boolean isJump = now.isStatement() && Likeness.content(now.words()).size() == 1;
    edits.add(TreeEdit.of(onlyAdds || isJump ? Kind.RESTORES : Kind.REVERTS, part));
  }

  /** A lost negation, clause, cast or call, around today's code. */
  private void wrap(SyntaxNode old, SyntaxNode inner, SyntaxNode now) {
    if (hidesAnAssignment(old, now)) {
      return;
    }
    String source = old.source.text();
    String text =
        rewrite.text(source.substring(old.start, inner.start), now)
            + Expressions.fitted(now.text(), now, inner)
            + rewrite.text(source.substring(inner.end, old.end), now);
    edits.add(TreeEdit.of(Kind.RESTORES, part(now, Expressions.fitted(text, old, now))));
  }

  /** {@code int b = a += f();} may pass the tests, and nobody would write it. */
  private static boolean hidesAnAssignment(SyntaxNode old, SyntaxNode now) {
    return old.ast instanceof AssignExpr
        && !(now.ast instanceof AssignExpr)
        && now.parent().filter(parent -> parent.ast instanceof ExpressionStmt).isEmpty();
  }

  private void unwrap(SyntaxNode now, SyntaxNode inner) {
    edits.add(
        TreeEdit.of(
            now.ast instanceof UnaryExpr ? Kind.RESTORES : Kind.REVERTS,
            part(now, Expressions.fitted(inner.text(), inner, now))));
  }

  /** An expression may have been given a name, or have lost one. */
  private void lookThroughNames(SyntaxNode old, SyntaxNode now) {
    if (now.ast instanceof NameExpr && !rewrite.before.words().contains(now.name())) {
      rewrite
          .successors()
          .forEach(member -> valuesOf(now.name(), member).forEach(value -> compare(old, value)));
    }
    if (old.ast instanceof NameExpr
        && !now.member().words().containsAll(rewrite.words(old.tokens(), now))) {
      valuesOf(old.name(), rewrite.before).forEach(value -> compare(value, now));
    }
  }

  private static Stream<SyntaxNode> valuesOf(String variable, SyntaxNode member) {
    return member.variables().stream()
        .filter(node -> node.name().equals(variable))
        .flatMap(node -> node.children.stream());
  }

  private double likeness(SyntaxNode old, SyntaxNode now) {
    return Likeness.of(rewrite.words(old.tokens(), now), now.words());
  }

  private Part part(SyntaxNode now, String text) {
    return rewrite.part(now, now.start, now.end, text);
  }
}
