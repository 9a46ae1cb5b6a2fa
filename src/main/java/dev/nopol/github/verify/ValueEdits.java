package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.metamodel.PropertyMetaModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Decides whether two syntax trees differ in just one value, by one of the {@link ValueMoves}. */
final class ValueEdits {
  private ValueEdits() {}

  private record Pair(Node before, Node after) {}

  static boolean allows(CompilationUnit before, CompilationUnit after) {
    ValueMoves moves = new ValueMoves(before);
    Optional<Pair> place = Optional.of(new Pair(before, after));
    for (; place.isPresent(); place = onlyDifference(place.get())) {
      Node old = place.get().before();
      if (old instanceof AnnotationExpr || isWrittenTo(old) || isPowerful(old)) {
        return false;
      }
      if (moves.leadFrom(old, place.get().after())) {
        return true;
      }
    }
    return false;
  }

  /** The one child in which two nodes differ, if they are alike in all else. */
  private static Optional<Pair> onlyDifference(Pair nodes) {
    if (nodes.before().getClass() != nodes.after().getClass()) {
      return Optional.empty();
    }
    List<Pair> differences = new ArrayList<>();
    for (PropertyMetaModel property : nodes.before().getMetaModel().getAllPropertyMetaModels()) {
      List<?> old = asList(property.getValue(nodes.before()));
      List<?> current = asList(property.getValue(nodes.after()));
      if (old.size() != current.size()) {
        return Optional.empty();
      }
      for (int i = 0; i < old.size(); i++) {
        if (Objects.equals(old.get(i), current.get(i))) {
          continue;
        }
        if (!(old.get(i) instanceof Node child && current.get(i) instanceof Node newChild)) {
          return Optional.empty();
        }
        differences.add(new Pair(child, newChild));
      }
    }
    return differences.size() == 1 ? Optional.of(differences.get(0)) : Optional.empty();
  }

  private static List<?> asList(Object property) {
    return property instanceof List<?> list
        ? list
        : Optional.ofNullable(property).stream().toList();
  }

  /** Another target would be a new assignment. An array's index is only read. */
  private static boolean isWrittenTo(Node node) {
    Node parent = node.getParentNode().orElse(null);
    if (parent instanceof ArrayAccessExpr element) {
      return element.getName().getRange().equals(node.getRange()) && isTarget(element);
    }
    return !(node instanceof ArrayAccessExpr) && isTarget(node);
  }

  private static boolean isTarget(Node node) {
    Node parent = node.getParentNode().orElse(null);
    return (parent instanceof AssignExpr assignment
            && assignment.getTarget().getRange().equals(node.getRange()))
        || (parent instanceof UnaryExpr unary && ValueMoves.counts(unary));
  }

  /** What a process is started with, or which class is loaded, is no value to experiment on. */
  static boolean isPowerful(Node node) {
    if (node instanceof MethodCallExpr call) {
      return !call.getNameAsString().equals("arraycopy")
          && (ValueMoves.namesPower(call.getName())
              || call.getScope().filter(ValueMoves::namesPower).isPresent());
    }
    return node instanceof ObjectCreationExpr created && ValueMoves.namesPower(created.getType());
  }
}
