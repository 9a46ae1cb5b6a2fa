package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Modifier;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Comparisons of syntax trees that the checks share. */
final class Trees {
  private Trees() {}

  /** Whether two nodes are of one kind, and each pair of their children is {@code alike}. */
  static boolean childrenAre(BiPredicate<Node, Node> alike, Node before, Node after) {
    return before.getClass() == after.getClass()
        && before.getMetaModel().getAllPropertyMetaModels().stream()
            .allMatch(
                property -> values(alike, property.getValue(before), property.getValue(after)));
  }

  static boolean pairsAre(BiPredicate<Node, Node> alike, List<?> before, List<?> after) {
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(i -> values(alike, before.get(i), after.get(i)));
  }

  /** A copy without what formatters reorder: the imports, and the order of modifiers. */
  static CompilationUnit body(CompilationUnit file) {
    CompilationUnit copy = file.clone().setImports(new NodeList<>());
    for (Node node : copy.findAll(Node.class)) {
      if (node instanceof NodeWithModifiers<?> declaration) {
        declaration.getModifiers().sort(Comparator.comparing(Modifier::getKeyword));
      }
    }
    return copy;
  }

  /** The imports of {@code file} that {@code other} lacks. */
  static List<ImportDeclaration> extraImports(CompilationUnit file, CompilationUnit other) {
    return file.getImports().stream().filter(each -> !other.getImports().contains(each)).toList();
  }

  /** Whether the code below the imports has the name that an import brings. */
  static boolean uses(CompilationUnit file, ImportDeclaration imported) {
    String name = imported.getName().getIdentifier();
    return file.findAll(SimpleName.class).stream().anyMatch(n -> n.getIdentifier().equals(name))
        || file.findAll(AnnotationExpr.class).stream()
            .anyMatch(annotation -> annotation.getNameAsString().equals(name));
  }

  private static boolean values(BiPredicate<Node, Node> alike, Object before, Object after) {
    if (before instanceof Node child && after instanceof Node newChild) {
      return alike.test(child, newChild);
    }
    return (before instanceof List<?> list && after instanceof List<?> newList)
        ? pairsAre(alike, list, newList)
        : Objects.equals(before, after);
  }
}
