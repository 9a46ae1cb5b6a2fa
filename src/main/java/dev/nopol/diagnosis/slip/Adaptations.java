package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithCondition;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.slip.TreeEdit.Kind;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Mends the slips of a rewrite that says the old code in other words, where nothing can come back.
 */
final class Adaptations {
  private static final Map<String, String> OTHER_BOUND =
      pairs("< <=", "> >=", "range rangeClosed", "0 1");
  private static final List<Map<String, String>> OPPOSITES =
      List.of(
          pairs(
              "&& ||",
              "+ -",
              "+= -=",
              "< >",
              "<= >=",
              "true false",
              "min max",
              "anyMatch allMatch"),
          pairs("anyMatch noneMatch"),
          pairs("allMatch noneMatch"));

  private final Rewrite rewrite;
  private final List<TreeEdit> edits = new ArrayList<>();

  private Adaptations(Rewrite rewrite) {
    this.rewrite = rewrite;
  }

  static List<TreeEdit> of(Rewrite rewrite) {
    Adaptations found = new Adaptations(rewrite);
    for (SyntaxNode member : rewrite.successors()) {
      Set<List<String>> old =
          rewrite.before.all().stream()
              .map(node -> rewrite.words(node.tokens(), member))
              .collect(Collectors.toSet());
      for (SyntaxNode node : member.all()) {
        if (node.isExpression() && !old.contains(node.owner().words())) {
          found.negate(node);
          if (node.children.isEmpty()
              ? !node.parent().map(SyntaxNode::words).filter(old::contains).isPresent()
              : !old.contains(node.words())) {
            found.adapt(node);
          }
        } else if (node.ast instanceof IfStmt) {
          found.chain(node);
        }
      }
    }
    return found.edits;
  }

  private void adapt(SyntaxNode node) {
    for (Token token : node.label()) {
      swapToken(Kind.MOVES_A_BOUND, OTHER_BOUND, node, token);
      OPPOSITES.forEach(opposites -> swapToken(Kind.ADAPTS, opposites, node, token));
    }
    if (Expressions.operator(node).matches("[+-]")
        && node.children.size() == 2
        && node.children.get(1).text().equals("1")) {
      replace(Kind.MOVES_A_BOUND, node, node.children.get(0).text());
    }
    swapOperands(node);
    if (node.ast instanceof NameExpr) {
      substitute(node);
    } else if (node.ast instanceof MethodCallExpr && node.name().equals("stream")) {
      edits.addAll(new StreamSteps(rewrite, node).edits());
    }
  }

  private void swapToken(Kind kind, Map<String, String> swaps, SyntaxNode node, Token token) {
    String other = swaps.get(token.text());
    if (other != null && (node.ast instanceof BinaryExpr || !token.text().matches("[<>]"))) {
      edits.add(TreeEdit.of(kind, rewrite.part(node, token.start(), token.end(), other)));
    }
  }

  private void negate(SyntaxNode node) {
    SyntaxNode parent = node.parent().orElseThrow();
    boolean decides =
        ((parent.ast instanceof NodeWithCondition)
                && parent.children.stream()
                    .filter(SyntaxNode::isExpression)
                    .findFirst()
                    .equals(Optional.of(node)))
            || Expressions.operator(parent).matches("&&|\\|\\|")
            || Expressions.operator(node).matches("!|[!=<>]=|[<>]")
            || isPredicate(parent);
    if (decides) {
      replace(Kind.ADAPTS, node, Expressions.negated(node));
    }
  }

  /** Whether it gives a filter's or a boolean method's answer. */
  private static boolean isPredicate(SyntaxNode statement) {
    return statement.ast instanceof ReturnStmt
        ? statement.member().type().equals("boolean")
        : statement.ast instanceof ExpressionStmt
            && statement
                .parent()
                .flatMap(SyntaxNode::parent)
                .filter(call -> call.name().matches("filter|removeIf|\\w+Match"))
                .isPresent();
  }

  private void swapOperands(SyntaxNode node) {
    List<SyntaxNode> operands = node.arguments();
    if (node.ast instanceof ConditionalExpr) {
      operands = node.children.subList(1, 3);
    } else if ((node.ast instanceof BinaryExpr && Expressions.operator(node).matches("[-/%]"))
        || (node.name().matches("compareTo|subtract|isBefore|isAfter")
            && node.children.size() == 2)) {
      operands = node.children;
    }
    for (int i = 0; i < operands.size(); i++) {
      SyntaxNode one = operands.get(i);
      for (SyntaxNode other : operands.subList(i + 1, operands.size())) {
        edits.add(
            TreeEdit.of(
                Kind.ADAPTS,
                part(one, Expressions.fitted(other.text(), other, one)),
                part(other, Expressions.fitted(one.text(), one, other))));
      }
    }
  }

  /** Another variable of the same declared type. */
  private void substitute(SyntaxNode name) {
    List<SyntaxNode> variables =
        name.member().variables().stream().filter(variable -> variable.end <= name.start).toList();
    variables.stream()
        .filter(variable -> variable.name().equals(name.name()))
        .flatMap(used -> variables.stream().filter(other -> other.type().equals(used.type())))
        .filter(other -> !other.name().equals(name.name()))
        .forEach(other -> replace(Kind.SUBSTITUTES, name, other.name()));
  }

  /** Two new {@code if}s that were meant to exclude each other. */
  private void chain(SyntaxNode first) {
    first
        .sibling(1)
        .filter(next -> next.ast instanceof IfStmt && !((IfStmt) first.ast).hasElseBranch())
        .filter(next -> rewrite.isNew(first) || rewrite.isNew(next))
        .ifPresent(
            next ->
                edits.add(
                    TreeEdit.of(
                        Kind.ADAPTS,
                        rewrite.part(
                            first, /* start= */ first.end, /* end= */ next.start, " else "))));
  }

  private void replace(Kind kind, SyntaxNode node, String text) {
    edits.add(TreeEdit.of(kind, part(node, text)));
  }

  private Part part(SyntaxNode node, String text) {
    return rewrite.part(node, node.start, node.end, text);
  }

  private static Map<String, String> pairs(String... pairs) {
    Map<String, String> both = new HashMap<>();
    for (String pair : pairs) {
      String[] sides = pair.split(" ", 2);
      both.put(sides[0], sides[1]);
      both.put(sides[1], sides[0]);
    }
    return both;
  }
}
