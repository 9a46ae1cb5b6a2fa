package dev.nopol.bench.yardstick;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.Modifier;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Spells code so that what differs only in form reads the same. It needs no types, and is quick
 * enough for thousands of fixes. An exception's arguments do not count.
 */
final class Spelling {
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "==", "!=", "!=", "==", "<", ">=", ">=", "<", ">", "<=", "<=", ">", "&&", "||", "||",
          "&&");

  private static final Pattern CLASS = Pattern.compile("[A-Z]\\w*[a-z]\\w*");

  private Spelling() {}

  /** Of a method, constructor, initializer or field; empty if the text is none. */
  static Optional<String> of(String member) {
    return result(parser().parse("class A {" + member + "\n}")).map(Spelling::spell);
  }

  /** Of a condition, and of its opposite. */
  static Stream<String> ofTest(String condition) {
    return result(parser().<Expression>parseExpression(condition)).stream()
        .flatMap(code -> Stream.of(test(code, true), test(code, false)));
  }

  private static <T> Optional<T> result(ParseResult<T> parsed) {
    return parsed.getResult().filter(unused -> parsed.isSuccessful());
  }

  private static JavaParser parser() {
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE)
            .setAttributeComments(false);
    configuration.getProcessors().clear();
    return new JavaParser(configuration);
  }

  private static String spell(Node node) {
    if (node instanceof EnclosedExpr brackets) {
      return spell(brackets.getInner());
    } else if (node instanceof BlockStmt || node instanceof IfStmt) {
      Node owner = node.getParentNode().orElse(node);
      String end =
          owner instanceof MethodDeclaration
              ? "return;"
              : owner instanceof NodeWithBody ? "continue;" : "";
      return block(statements((Statement) node), end);
    } else if (node instanceof ThrowStmt thrown
        && thrown.getExpression() instanceof ObjectCreationExpr made) {
      return "throw " + made.getType().getName();
    } else if (node instanceof FieldAccessExpr field
        && isImplied(field.getScope(), field.getNameAsString(), node)) {
      return field.getNameAsString();
    } else if (node instanceof NameExpr name) {
      return name.getNameAsString();
    } else if (node instanceof ClassOrInterfaceType type) {
      return type.getNameAsString();
    } else if (node instanceof Expression test && isTest(test)) {
      return test(test, true);
    }
    return parts(node);
  }

  private static String parts(Node node) {
    if (node instanceof MethodCallExpr call) {
      return call.getScope()
              .filter(scope -> !scope.isThisExpr() && !isClass(scope))
              .map(scope -> spell(scope) + ".")
              .orElse("")
          + call.getName()
          + call.getArguments().stream().map(Spelling::spell).toList();
    } else if (node instanceof BinaryExpr pair) {
      Stream<String> sides = Stream.of(pair.getLeft(), pair.getRight()).map(Spelling::spell);
      return pair.getOperator().asString()
          + (pair.getOperator().asString().matches("[*&|^]") ? sides.sorted() : sides).toList();
    } else if (node.getChildNodes().isEmpty()) {
      String text = node instanceof SimpleName name ? name.asString() : node.toString();
      return node instanceof LiteralExpr && Character.isDigit(text.charAt(0))
          ? text.toUpperCase(Locale.ROOT).replaceAll("(\\.0)?D$|\\.0$", ".")
          : text;
    }
    String sign =
        node instanceof AssignExpr each
            ? each.getOperator().name()
            : node instanceof UnaryExpr each ? each.getOperator().name() : "";
    return node.getClass().getSimpleName()
        + sign
        + node.getChildNodes().stream()
            .filter(child -> !(child instanceof Modifier))
            .map(Spelling::spell)
            .toList();
  }

  /**
   * Whether a qualifier adds nothing: a class before a constant, or a {@code this} that is not
   * needed.
   */
  private static boolean isImplied(Expression scope, String name, Node at) {
    return isClass(scope)
        || (scope.isThisExpr()
            && at.findRootNode().stream()
                .noneMatch(
                    each ->
                        (each instanceof Parameter || each instanceof VariableDeclarator)
                            && ((NodeWithSimpleName<?>) each).getNameAsString().equals(name)));
  }

  private static boolean isClass(Expression scope) {
    return (scope.isNameExpr() || scope.isFieldAccessExpr())
        && CLASS.matcher(((NodeWithSimpleName<?>) scope).getNameAsString()).matches();
  }

  /** {@code end} is the jump that does what reaching the block's end does. */
  private static String block(List<Statement> all, String end) {
    if (all.isEmpty()) {
      return "";
    }
    List<Statement> rest = all.subList(1, all.size());
    if (!(all.get(0) instanceof IfStmt branch)) {
      return spell(all.get(0)) + ";" + block(rest, end);
    }
    List<Statement> then = statements(branch.getThenStmt());
    List<Statement> otherwise =
        new ArrayList<>(branch.getElseStmt().map(Spelling::statements).orElse(List.of()));
    if (!then.isEmpty() && leaves(then.get(then.size() - 1))) {
      otherwise.addAll(rest);
      rest = List.of();
    }
    String inner = rest.isEmpty() ? end : "";
    String yes = then.size() == 1 && then.get(0).toString().equals(inner) ? "" : block(then, inner);
    String no = block(otherwise, inner);
    String one = test(branch.getCondition(), true) + "?{" + yes + "}{" + no + "}";
    String other = test(branch.getCondition(), false) + "?{" + no + "}{" + yes + "}";
    return (one.compareTo(other) < 0 ? one : other) + block(rest, end);
  }

  private static boolean leaves(Statement last) {
    return last.isReturnStmt() || last.isThrowStmt() || last.isContinueStmt() || last.isBreakStmt();
  }

  private static List<Statement> statements(Statement body) {
    return body instanceof BlockStmt block
        ? block.getStatements().stream().filter(each -> !each.isEmptyStmt()).toList()
        : List.of(body);
  }

  private static boolean isTest(Expression code) {
    return code.isConditionalExpr()
        || (code instanceof BinaryExpr pair && OPPOSITES.containsKey(pair.getOperator().asString()))
        || (code instanceof UnaryExpr not
            && not.getOperator() == UnaryExpr.Operator.LOGICAL_COMPLEMENT);
  }

  private static String test(Expression code, boolean holds) {
    if (code instanceof EnclosedExpr brackets) {
      return test(brackets.getInner(), holds);
    } else if (!isTest(code)) {
      return (holds ? "" : "!") + spell(code);
    } else if (code instanceof UnaryExpr not) {
      return test(not.getExpression(), !holds);
    } else if (code instanceof ConditionalExpr choice) {
      return (holds ? "" : "!")
          + new TreeSet<>(
              List.of(
                  test(choice.getCondition(), true) + spell(choice.getThenExpr()),
                  test(choice.getCondition(), false) + spell(choice.getElseExpr())));
    }
    BinaryExpr pair = (BinaryExpr) code;
    String written = pair.getOperator().asString();
    String sign = holds ? written : Objects.requireNonNull(OPPOSITES.get(written));
    if (sign.equals("&&") || sign.equals("||")) {
      return sign
          + clauses(pair, pair.getOperator()).map(each -> test(each, holds)).sorted().toList();
    }
    return comparison(sign, pair.getLeft(), pair.getRight());
  }

  private static Stream<Expression> clauses(Expression code, BinaryExpr.Operator joint) {
    Expression bare = code instanceof EnclosedExpr brackets ? brackets.getInner() : code;
    return bare instanceof BinaryExpr pair && pair.getOperator() == joint
        ? Stream.of(pair.getLeft(), pair.getRight()).flatMap(side -> clauses(side, joint))
        : Stream.of(bare);
  }

  private static String comparison(String sign, Expression left, Expression right) {
    String first = spell(left);
    String second = spell(right);
    if (right instanceof BooleanLiteralExpr flag) {
      return test(left, flag.getValue() == sign.equals("=="));
    } else if (first.matches(".*\\b(size|length)\\[]")
        && Set.of("==0", "!=0", ">0", "<=0", "<1", ">=1").contains(sign + second)) {
      return (Set.of("==0", "<=0", "<1").contains(sign + second) ? "" : "!")
          + first.replaceFirst("\\w+\\[]$", "isEmpty[]");
    } else if (sign.endsWith("=") && sign.matches("[<>].") && second.matches("\\d{1,9}")) {
      second = String.valueOf(Integer.parseInt(second) + (sign.startsWith("<") ? 1 : -1));
      sign = sign.substring(0, 1);
    }
    boolean mirrored =
        sign.startsWith(">") || (!sign.startsWith("<") && first.compareTo(second) > 0);
    return sign.replace('>', '<') + (mirrored ? List.of(second, first) : List.of(first, second));
  }
}
