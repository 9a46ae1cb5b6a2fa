package dev.nopol.update;

import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import dev.nopol.testing.TestId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what a name in test code stands for, by syntax alone and among the test sources only. */
record Declarations(TestCode code) {
  private static final int MOST_SUPERTYPES = 20;

  static String nameOf(Node variable) {
    return ((NodeWithSimpleName<?>) variable).getNameAsString();
  }

  static boolean isField(Node variable) {
    return variable.getParentNode().orElseThrow() instanceof FieldDeclaration;
  }

  /** The {@link Parameter} or {@link VariableDeclarator} that an expression names. */
  Optional<Node> variable(Expression use) {
    if (use instanceof NameExpr name) {
      return TestCode.around(use, Node.class)
          .flatMap(Declarations::localsOf)
          .filter(local -> nameOf(local).equals(name.getNameAsString()))
          .filter(local -> TestCode.span(local).start() < TestCode.span(use).start())
          .findFirst()
          .or(() -> field(owners(Optional.empty(), use), name.getNameAsString()));
    }
    return use instanceof FieldAccessExpr access
        ? field(owners(Optional.of(access.getScope()), use), access.getNameAsString())
        : Optional.empty();
  }

  /** Every expression that names a variable. */
  List<Expression> uses(Node variable) {
    String name = nameOf(variable);
    boolean isOpen =
        variable.getParentNode().orElseThrow() instanceof FieldDeclaration field
            && !field.isPrivate();
    return (isOpen ? code.mentioning(name).<Node>map(code::unit) : Stream.of(scopeOf(variable)))
        .flatMap(scope -> scope.findAll(Expression.class).stream())
        .filter(use -> use instanceof NameExpr || use instanceof FieldAccessExpr)
        .filter(use -> nameOf(use).equals(name))
        .filter(use -> variable(use).filter(it -> TestCode.same(it, variable)).isPresent())
        .toList();
  }

  /** The helpers that a call may mean; overloads of one length are not told apart. */
  List<MethodDeclaration> helpers(MethodCallExpr call) {
    int count = call.getArguments().size();
    return methods(owners(call.getScope(), call), call.getNameAsString())
        .filter(
            method ->
                method.getParameters().size() == count
                    || (method.isVariableArityMethod()
                        && method.getParameters().size() <= count + 1))
        .toList();
  }

  /** The methods of a name that can be called without a qualifier at some place. */
  Stream<MethodDeclaration> methods(String name, Node place) {
    return methods(owners(Optional.empty(), place), name);
  }

  Stream<MethodDeclaration> methods(Stream<TypeDeclaration<?>> types, String name) {
    return types.flatMap(type -> type.getMethodsByName(name).stream());
  }

  /** A test's class, and then its supertypes. */
  Stream<TypeDeclaration<?>> classesOf(TestId test) {
    return code
        .fileOf(test.className())
        .flatMap(file -> code.type(test.className().replaceFirst(".*[.$]", ""), code.unit(file)))
        .stream()
        .flatMap(this::withSupertypes);
  }

  Optional<MethodDeclaration> methodOf(TestId test) {
    return methods(classesOf(test), test.methodName())
        .min(Comparator.comparing(method -> method.getAnnotations().isEmpty()));
  }

  private static Node scopeOf(Node variable) {
    return isField(variable)
        ? variable.findRootNode()
        : TestCode.around(variable, com.github.javaparser.ast.body.BodyDeclaration.class)
            .<Node>map(member -> member)
            .findFirst()
            .orElseThrow();
  }

  /** Parameters, and the variables of a block, a loop or a try. */
  private static Stream<Node> localsOf(Node scope) {
    return scope.getChildNodes().stream()
        .map(child -> child instanceof ExpressionStmt statement ? statement.getExpression() : child)
        .flatMap(
            child ->
                child instanceof VariableDeclarationExpr declared
                    ? declared.getVariables().stream().map(Node.class::cast)
                    : Stream.of(child).filter(Parameter.class::isInstance));
  }

  private static Optional<Node> field(Stream<TypeDeclaration<?>> types, String name) {
    return types
        .flatMap(type -> type.getFields().stream())
        .flatMap(field -> field.getVariables().stream())
        .filter(variable -> variable.getNameAsString().equals(name))
        .map(Node.class::cast)
        .findFirst();
  }

  /** The classes in which a member with this qualifier may be declared. */
  private Stream<TypeDeclaration<?>> owners(Optional<Expression> qualifier, Node place) {
    Stream<TypeDeclaration<?>> named;
    if (qualifier.filter(it -> !it.isThisExpr() && !it.isSuperExpr()).isPresent()) {
      named =
          code.type(TestCode.text(qualifier.get()).replaceFirst("(?s).*\\.", ""), place).stream();
    } else {
      named =
          Stream.concat(
              TestCode.around(place, TypeDeclaration.class).<TypeDeclaration<?>>map(type -> type),
              place.findCompilationUnit().orElseThrow().getImports().stream()
                  .filter(ImportDeclaration::isStatic)
                  .map(
                      it ->
                          it.isAsterisk()
                              ? it.getName()
                              : it.getName().getQualifier().orElseThrow())
                  .filter(owner -> code.fileOf(owner.asString()).isPresent())
                  .flatMap(owner -> code.type(owner.getIdentifier(), place).stream()));
    }
    return named.flatMap(this::withSupertypes);
  }

  private Stream<TypeDeclaration<?>> withSupertypes(TypeDeclaration<?> start) {
    List<TypeDeclaration<?>> types = new ArrayList<>(List.of(start));
    for (int i = 0; i < types.size() && i < MOST_SUPERTYPES; i++) {
      if (types.get(i) instanceof ClassOrInterfaceDeclaration type) {
        Stream.concat(type.getExtendedTypes().stream(), type.getImplementedTypes().stream())
            .forEach(parent -> code.type(parent.getNameAsString(), type).ifPresent(types::add));
      }
    }
    return types.stream();
  }
}
