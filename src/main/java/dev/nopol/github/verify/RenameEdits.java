package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithArguments;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.ExplicitConstructorInvocationStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a file only follows a new name, place or signature. What it then names must be
 * declared in a file of the change, so a test's assertions and annotations stay as they are.
 */
record RenameEdits(CompilationUnit file, KnownCode known) {

  boolean leadTo(CompilationUnit after) {
    return nodes(Trees.body(file), Trees.body(after));
  }

  private boolean nodes(Node before, Node after) {
    if (before.equals(after)) {
      return true;
    }
    if (before instanceof SimpleName && after instanceof SimpleName name) {
      return known.changeDeclares(name.getIdentifier()) && !ValueEdits.namesPower(name);
    }
    if (before instanceof Name || before instanceof NameExpr || isQualified(before)) {
      if (lastName(after).filter(known::changeDeclares).isPresent() && mayAdd(after)) {
        return true;
      }
    }
    return Trees.childrenAre(this::nodes, before, after) || otherSignature(before, after);
  }

  /** Tries {@code after} with the old qualifier, arguments or parameters in place of its own. */
  private boolean otherSignature(Node before, Node after) {
    if (before.getClass() != after.getClass() || !isOfTheChange(after)) {
      return false;
    }
    Node old = before.clone();
    Node now = after.clone();
    if (old instanceof MethodCallExpr call
        && now instanceof MethodCallExpr moved
        && call.getScope().map(RenameEdits::isQualified).orElse(true)
        && moved.getScope().map(scope -> isQualified(scope) && mayAdd(scope)).orElse(true)) {
      call.removeScope();
      moved.removeScope();
    }
    List<? extends Node> added = List.of();
    if (old instanceof NodeWithArguments<?> call && now instanceof NodeWithArguments<?> other) {
      added = replaced(call.getArguments(), other.getArguments());
    } else if (old instanceof MethodDeclaration method && now instanceof MethodDeclaration other) {
      added = replaced(method.getParameters(), other.getParameters());
    }
    return added.stream().allMatch(this::mayAdd) && Trees.childrenAre(this::nodes, old, now);
  }

  /** Empties both lists, and returns what only the second had. */
  private List<Node> replaced(NodeList<? extends Node> before, NodeList<? extends Node> after) {
    List<Node> added =
        after.stream()
            .filter(each -> before.stream().noneMatch(old -> nodes(old, each)))
            .map(Node.class::cast)
            .toList();
    before.clear();
    after.clear();
    return added;
  }

  private boolean isOfTheChange(Node use) {
    return use instanceof ExplicitConstructorInvocationStmt
        || use instanceof EnumConstantDeclaration
        || (use instanceof ObjectCreationExpr created
            && known.changeDeclares(created.getType().getNameAsString()))
        || (use instanceof NodeWithSimpleName<?> named
            && known.changeDeclares(named.getNameAsString()));
  }

  private boolean mayAdd(Node code) {
    return known.holdsTheWordsOf(code, file)
        && code.stream()
            .filter(
                part ->
                    part instanceof Statement
                        || part instanceof AssignExpr
                        || part instanceof LambdaExpr
                        || ValueEdits.isPowerful(part))
            .allMatch(part -> file.stream().anyMatch(part::equals));
  }

  /** Whether it is one name, or several with dots between them. */
  private static boolean isQualified(Node node) {
    return node instanceof FieldAccessExpr field
        ? isQualified(field.getScope())
        : node instanceof NameExpr || node instanceof ClassOrInterfaceType;
  }

  private static Optional<String> lastName(Node node) {
    if (node instanceof Name name) {
      return Optional.of(name.getIdentifier());
    }
    return (node instanceof Expression || node instanceof ClassOrInterfaceType) && isQualified(node)
        ? Optional.of(((NodeWithSimpleName<?>) node).getNameAsString())
        : Optional.empty();
  }
}
