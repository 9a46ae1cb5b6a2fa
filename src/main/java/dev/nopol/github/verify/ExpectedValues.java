package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LiteralStringValueExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.type.Type;
import java.util.List;
import java.util.Set;

/** Decides whether two versions of a test differ only in what they expect, and are as strict. */
final class ExpectedValues {
  private static final Set<Set<String>> OPPOSITES =
      Set.of(Set.of("assertTrue", "assertFalse"), Set.of("isTrue", "isFalse"));
  private static final Set<String> CATCH_ALL =
      Set.of("Object", "Throwable", "Exception", "RuntimeException", "Error");

  /** Calls that take all the elements of a collection. */
  private static final String WHOLE =
      "of|ofEntries|asList|listOf|setOf|new\\w*(List|Set)|containsExactly\\w*|containsOnly\\w*"
          + "|containsInAnyOrder|arrayContaining\\w*";

  /** Calls that check a part, and so check less with a shorter one. */
  private static final String PART =
      "contains|containsString|containsIgnoringCase|containsAtLeast|hasItems|startsWith|endsWith"
          + "|\\w+(Containing|StartingWith|EndingWith)";

  private ExpectedValues() {}

  static boolean allows(CompilationUnit before, CompilationUnit after) {
    return Trees.extraImports(after, before).stream()
            .allMatch(added -> Trees.uses(after, added) && !Trees.uses(before, added))
        && Trees.extraImports(before, after).stream()
            .noneMatch(dropped -> dropped.isAsterisk() || Trees.uses(after, dropped))
        && nodes(Trees.body(before), Trees.body(after));
  }

  private static boolean nodes(Node before, Node after) {
    if (before.equals(after)) {
      return true;
    }
    if (before instanceof SimpleName old && after instanceof SimpleName name) {
      return OPPOSITES.contains(Set.of(old.getIdentifier(), name.getIdentifier()));
    }
    if (before instanceof Type && after instanceof Type type) {
      return takesTheExpectedException(type);
    }
    if (before instanceof Expression old && after instanceof Expression value) {
      if (isOtherValue(old, value) || hasOtherElements(old, value)) {
        return ExpectedPlaces.mayChange(old) && !ValueEdits.namesPower(value);
      }
    }
    return Trees.childrenAre(ExpectedValues::nodes, before, after);
  }

  private static boolean isOtherValue(Expression old, Expression value) {
    if (value instanceof ClassExpr type && CATCH_ALL.contains(simple(type.getType()))) {
      return false;
    }
    if (old instanceof LiteralStringValueExpr text && value instanceof LiteralStringValueExpr now) {
      boolean checksLess = isArgumentOf(PART, old) && text.getValue().contains(now.getValue());
      return !checksLess && (!isInAnnotation(old) || rows(text) == rows(now));
    }
    return (TestData.isLiteral(old) && TestData.isLiteral(value))
        || (TestData.isNothing(old) && TestData.isData(value))
        || (TestData.isData(old) && TestData.isNothing(value));
  }

  /** Elements may come and go in an expected collection, but not in a list of test cases. */
  private static boolean hasOtherElements(Expression old, Expression value) {
    List<Expression> before;
    List<Expression> after;
    if (old instanceof ArrayInitializerExpr array && value instanceof ArrayInitializerExpr other) {
      before = array.getValues();
      after = other.getValues();
    } else if (old instanceof MethodCallExpr call
        && value instanceof MethodCallExpr other
        && call.getName().equals(other.getName())
        && call.getScope().equals(other.getScope())
        && takesElements(call, other.getArguments().size())) {
      before = call.getArguments();
      after = other.getArguments();
    } else {
      return false;
    }
    return before.size() != after.size()
        && !listsCases(old)
        && before.stream().allMatch(each -> after.contains(each) || TestData.isData(each))
        && after.stream().allMatch(each -> before.contains(each) || TestData.isData(each));
  }

  private static boolean takesElements(MethodCallExpr call, int newCount) {
    String name = call.getNameAsString();
    // Without a receiver, `contains` is Hamcrest's, which wants every element.
    return name.matches(WHOLE)
        || (name.equals("contains") && call.getScope().isEmpty())
        || (name.matches(PART) && newCount > call.getArguments().size());
  }

  private static boolean listsCases(Expression list) {
    Node parent = list.getParentNode().orElseThrow();
    Node outer = parent instanceof ArrayCreationExpr ? parent : list;
    Node user = outer.getParentNode().orElseThrow();
    return isInAnnotation(list)
        || user instanceof ReturnStmt
        || user instanceof ForEachStmt
        || list.toString().matches("(?s).*\\b(Arguments\\.of|arguments)\\(.*")
        || list.getChildNodes().stream().anyMatch(ArrayInitializerExpr.class::isInstance)
        || outer.toString().startsWith("new Object[]");
  }

  /** The variable of {@code X e = assertThrows(X.class, …)} follows the class. */
  private static boolean takesTheExpectedException(Type type) {
    return type.getParentNode().orElseThrow() instanceof VariableDeclarator variable
        && variable.findAll(ClassExpr.class).stream().anyMatch(c -> c.getType().equals(type));
  }

  private static boolean isArgumentOf(String names, Expression value) {
    return value.getParentNode().orElseThrow() instanceof MethodCallExpr call
        && call.getNameAsString().matches(names);
  }

  private static boolean isInAnnotation(Node node) {
    return ExpectedPlaces.outwards(node).anyMatch(AnnotationExpr.class::isInstance);
  }

  /** A table's rows, as {@code @CsvSource} counts them. */
  private static long rows(LiteralStringValueExpr table) {
    return table.getValue().lines().filter(row -> !row.matches("\\s*(#.*)?")).count();
  }

  private static String simple(Type type) {
    return type.asString().replaceFirst(".*\\.", "");
  }
}
