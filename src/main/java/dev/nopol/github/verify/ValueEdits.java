package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LiteralStringValueExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.metamodel.PropertyMetaModel;
import dev.nopol.base.PowerfulNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides whether two syntax trees differ in one expression, which gains only a little plain code.
 */
final class ValueEdits {
  private static final int MOST_NEW_NODES = 40;

  /** A separator or an escape; anything longer could be a command, a query or an address. */
  private static final int LONGEST_NEW_STRING = 2;

  private ValueEdits() {}

  private record Pair(Node before, Node after) {}

  static boolean allows(CompilationUnit before, CompilationUnit after) {
    Pair place = new Pair(before, after);
    Pair expression = null;
    for (Optional<Pair> next = Optional.of(place); next.isPresent(); next = onlyDifference(place)) {
      place = next.get();
      if (place.before() instanceof AnnotationExpr || isPowerful(place.before())) {
        return false;
      } else if (place.before() instanceof Expression && place.after() instanceof Expression) {
        expression = place;
      } else if (place.before() instanceof Statement || place.before() instanceof BodyDeclaration) {
        expression = null;
      }
    }
    return expression != null
        && !(expression.before() instanceof VariableDeclarationExpr)
        && gainsLittle(expression, before);
  }

  private static boolean gainsLittle(Pair expression, CompilationUnit file) {
    Set<Node> old = expression.before().stream().collect(Collectors.toSet());
    List<Node> added = expression.after().stream().filter(node -> !old.contains(node)).toList();
    return added.size() <= MOST_NEW_NODES
        && effects(expression.after()) <= effects(expression.before())
        && added.stream().allMatch(node -> isPlain(node, file))
        && newText(added, file) <= LONGEST_NEW_STRING;
  }

  /** How many assignments, steps and bodies of code it holds. */
  private static long effects(Node code) {
    return code.stream()
        .filter(
            node ->
                node instanceof AssignExpr
                    || node instanceof Statement
                    || node instanceof MethodReferenceExpr
                    || (node instanceof UnaryExpr unary && counts(unary)))
        .count();
  }

  /** How many characters of text the file does not hold yet, blanks at the ends apart. */
  private static int newText(List<Node> added, CompilationUnit file) {
    Set<String> known = texts(file.stream()).collect(Collectors.toSet());
    return texts(added.stream())
        .filter(text -> !known.contains(text))
        .mapToInt(String::length)
        .sum();
  }

  private static Stream<String> texts(Stream<Node> nodes) {
    return nodes
        .filter(node -> node instanceof StringLiteralExpr || node instanceof TextBlockLiteralExpr)
        .map(node -> ((LiteralStringValueExpr) node).getValue().strip());
  }

  private static boolean isPlain(Node node, CompilationUnit file) {
    // A constructor may do anything, so its class must be the file's own choice or a harmless one.
    if (node instanceof ObjectCreationExpr created
        && !created.getType().getNameAsString().matches("\\w*(Map|Set|List|Exception)")
        && file.stream().noneMatch(created.getType().getName()::equals)) {
      return false;
    }
    return !(node instanceof Statement
            || node instanceof BodyDeclaration
            || node instanceof AnnotationExpr)
        && !isPowerful(node)
        && !(node instanceof SimpleName && namesPower(node));
  }

  static boolean namesPower(Node node) {
    return node.findAll(SimpleName.class).stream()
        .map(SimpleName::getIdentifier)
        .anyMatch(
            name -> PowerfulNames.CLASSES.contains(name) || PowerfulNames.METHODS.contains(name));
  }

  static boolean counts(UnaryExpr unary) {
    return Set.of("++", "--").contains(unary.getOperator().asString());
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

  /** What a process is started with, or which class is loaded, is no value to experiment on. */
  static boolean isPowerful(Node node) {
    if (node instanceof MethodCallExpr call) {
      return !call.getNameAsString().equals("arraycopy")
          && (namesPower(call.getName())
              || call.getScope().filter(ValueEdits::namesPower).isPresent());
    }
    return node instanceof ObjectCreationExpr created && namesPower(created.getType());
  }
}
