package dev.nopol.update;

import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.worker.assertion.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How JUnit, TestNG, AssertJ, Hamcrest, Truth and Mockito spell their assertions. */
final class AssertionSyntax {
  static final Set<String> EQUALITIES =
      Set.of(
          "assertEquals",
          "assertSame",
          "assertArrayEquals",
          "assertIterableEquals",
          "assertLinesMatch");

  /** The methods that an {@code assertTrue} may compare by. */
  static final Set<String> COMPARISONS =
      Set.of("equals", "equalsIgnoreCase", "contentEquals", "contains", "startsWith", "endsWith");

  private AssertionSyntax() {}

  /** The positions of two operands; {@code swapped} if they stand against the convention. */
  record Sides(int expected, int actual, boolean swapped) {
    Sides reversed() {
      return new Sides(actual, expected, !swapped);
    }
  }

  /** The sides of one of the {@link #EQUALITIES}. */
  static Sides sides(MethodCallExpr call) {
    List<Expression> arguments = call.getArguments();
    String library = libraryOf(call);
    boolean isTestNg = library.startsWith("org.testng") && !library.contains("JUnit");
    boolean messageFirst =
        !isTestNg
            && !library.contains("jupiter")
            && arguments.size() > 2
            && (arguments.size() > 3
                || TestCode.text(arguments.get(0)).startsWith("\"")
                || !TestCode.text(arguments.get(2))
                    .matches("(?i)[\\d.][\\w.-]*|[\\w.]*(delta|eps|tol|precision|error)\\w*"));
    int first = messageFirst ? 1 : 0;
    return sides(arguments, isTestNg ? new Sides(1, 0, false) : new Sides(first, first + 1, false));
  }

  /** People do swap the two, so the one that is more plainly written out is the expected one. */
  static Sides sides(List<Expression> operands, Sides usual) {
    return plainness(operands.get(usual.actual())) > plainness(operands.get(usual.expected()))
        ? usual.reversed()
        : usual;
  }

  /** The call, and then those that it is chained to. */
  static Stream<MethodCallExpr> chain(MethodCallExpr call) {
    return Stream.concat(
        Stream.of(call),
        call.getScope().filter(Expression::isMethodCallExpr).stream()
            .flatMap(scope -> chain(scope.asMethodCallExpr())));
  }

  /** Whether this is the call on the mock in {@code verify(mock).call()}. */
  static boolean isVerification(MethodCallExpr call) {
    return chain(call)
        .skip(1)
        .limit(1)
        .anyMatch(on -> on.getNameAsString().matches("verify|should"));
  }

  /** Whether the arguments of a call are all expectations or descriptions. */
  static boolean takesExpectations(MethodCallExpr call) {
    return isVerification(call)
        || (!call.getNameAsString().matches("that|isThrownBy")
            && chain(call)
                .skip(1)
                .anyMatch(on -> on.getNameAsString().matches("assert(That|With).*|then.*")));
  }

  private static int plainness(Expression operand) {
    Expression code = Constants.bare(operand);
    Optional<Value> constant = Constants.of(code);
    if (constant.isPresent()) {
      return constant.get().kind == Value.Kind.ENUM ? 1 : 2;
    } else if (code.isNameExpr()) {
      String name = Declarations.nameOf(code);
      return name.matches("(?i).*(expect|want).*")
          ? 2
          : name.matches("(?i).*(actual|result|got).*") ? -1 : 1;
    }
    return code.isObjectCreationExpr()
            || code.isBinaryExpr()
            || ListSyntax.elementsOf(code).isPresent()
        ? 1
        : 0;
  }

  /** The import that brings in an assertion. */
  private static String libraryOf(MethodCallExpr call) {
    String name = call.getScope().map(TestCode::text).orElse(call.getNameAsString());
    List<ImportDeclaration> imports =
        ((Node) call).findCompilationUnit().orElseThrow().getImports();
    return Stream.concat(
            imports.stream().filter(it -> it.getName().getIdentifier().equals(name)),
            imports.stream()
                .filter(ImportDeclaration::isAsterisk)
                .filter(it -> it.isStatic() == call.getScope().isEmpty())
                .filter(it -> it.getNameAsString().matches(".*(junit|testng).*")))
        .map(ImportDeclaration::getNameAsString)
        .findFirst()
        .orElse(name);
  }
}
