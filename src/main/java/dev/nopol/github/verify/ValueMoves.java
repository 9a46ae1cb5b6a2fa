package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LiteralStringValueExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithArguments;
import dev.nopol.base.PowerfulNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The single steps by which a value may change. None adds a call, an object or an assignment. */
record ValueMoves(CompilationUnit file) {
  private static final Set<String> ARITHMETIC =
      Set.of("+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^");
  private static final List<String> NARROW_TO_WIDE =
      List.of("byte", "short", "char", "int", "long", "float", "double");

  /** A separator or an escape; anything longer could be a command, a query or an address. */
  private static final int LONGEST_NEW_STRING = 2;

  boolean leadFrom(Node before, Node after) {
    if (otherArguments(before, after)) {
      return true;
    }
    if (!(before instanceof Expression oldText && after instanceof Expression newText)) {
      return false;
    }
    Expression old = bare(oldText);
    Expression now = bare(newText);
    return !old.equals(now)
        && ((isPlain(old) && mayBringIn(now))
            || siblingMethod(old, now)
            || offsetOrSign(old, now)
            || offsetOrSign(now, old)
            || otherOperator(old, now)
            || widened(old, now));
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

  /** A variable, a field or a constant. */
  private static boolean isPlain(Expression value) {
    if (value instanceof FieldAccessExpr field) {
      return isPlain(field.getScope());
    }
    return value.isNameExpr() || value.isThisExpr() || value.isLiteralExpr() || isNumber(value);
  }

  private static boolean isNumber(Expression value) {
    return value instanceof UnaryExpr signed
        ? signed.getOperator() == UnaryExpr.Operator.MINUS && isNumber(signed.getExpression())
        : value.isIntegerLiteralExpr() || value.isLongLiteralExpr() || value.isDoubleLiteralExpr();
  }

  private boolean mayBringIn(Expression value) {
    if (value.isStringLiteralExpr() || value.isTextBlockLiteralExpr()) {
      return ((LiteralStringValueExpr) value).getValue().length() <= LONGEST_NEW_STRING
          || file.stream().anyMatch(value::equals);
    }
    return isPlain(value) && !namesPower(value);
  }

  private static boolean siblingMethod(Expression old, Expression now) {
    return old instanceof MethodCallExpr call
        && now instanceof MethodCallExpr sibling
        && !namesPower(sibling.getName())
        && call.getScope().filter(ValueMoves::namesPower).isEmpty()
        && call.clone().setName(sibling.getNameAsString()).equals(sibling);
  }

  /** Two arguments change places, or an overload takes one more or one less. */
  private boolean otherArguments(Node before, Node after) {
    if (!(before instanceof NodeWithArguments<?> call
        && after instanceof NodeWithArguments<?> other
        && withoutArguments(before).equals(withoutArguments(after)))) {
      return false;
    }
    List<Expression> old = List.copyOf(call.getArguments());
    List<Expression> now = List.copyOf(other.getArguments());
    if (old.size() == now.size()) {
      int[] changed = differences(old, now);
      List<Expression> swapped = new ArrayList<>(old);
      if (changed.length == 2) {
        Collections.swap(swapped, changed[0], changed[1]);
      }
      return changed.length == 2 && swapped.equals(now);
    }
    return extra(now, old).anyMatch(this::mayBringIn)
        || extra(old, now).anyMatch(ValueMoves::isPlain);
  }

  private static Node withoutArguments(Node call) {
    Node copy = call.clone();
    ((NodeWithArguments<?>) copy).getArguments().clear();
    return copy;
  }

  /** Each argument without which {@code longer} is {@code shorter}. */
  private static Stream<Expression> extra(List<Expression> longer, List<Expression> shorter) {
    return IntStream.range(0, longer.size() == shorter.size() + 1 ? longer.size() : 0)
        .filter(
            i ->
                longer.subList(0, i).equals(shorter.subList(0, i))
                    && longer
                        .subList(i + 1, longer.size())
                        .equals(shorter.subList(i, shorter.size())))
        .mapToObj(longer::get);
  }

  /** Whether {@code longer} is {@code value} plus or minus a number, or its negative. */
  private static boolean offsetOrSign(Expression value, Expression longer) {
    if (longer instanceof UnaryExpr signed) {
      return signed.getOperator() == UnaryExpr.Operator.MINUS
          && bare(signed.getExpression()).equals(value);
    }
    return longer instanceof BinaryExpr sum
        && Set.of("+", "-").contains(sum.getOperator().asString())
        && bare(sum.getLeft()).equals(value)
        && isNumber(sum.getRight());
  }

  private static boolean otherOperator(Expression old, Expression now) {
    if (old instanceof AssignExpr assignment && now instanceof AssignExpr other) {
      return assignment.clone().setOperator(other.getOperator()).equals(other);
    }
    if (old instanceof UnaryExpr step && now instanceof UnaryExpr other) {
      return counts(step) && counts(other) && step.getExpression().equals(other.getExpression());
    }
    if (old instanceof BinaryExpr formula
        && now instanceof BinaryExpr other
        && isArithmetic(formula.getOperator())
        && new BinaryExpr(
                formula.getRight().clone(), formula.getLeft().clone(), formula.getOperator())
            .equals(other)) {
      return true;
    }
    // In written order, since another operator may bind differently and so reshape the tree.
    List<Object> parts = inWrittenOrder(old).toList();
    List<Object> newParts = inWrittenOrder(now).toList();
    int[] changed = parts.size() == newParts.size() ? differences(parts, newParts) : new int[0];
    return changed.length == 1
        && isArithmetic(parts.get(changed[0]))
        && isArithmetic(newParts.get(changed[0]));
  }

  private static Stream<Object> inWrittenOrder(Expression value) {
    return bare(value) instanceof BinaryExpr formula
        ? Stream.concat(
            Stream.concat(inWrittenOrder(formula.getLeft()), Stream.of(formula.getOperator())),
            inWrittenOrder(formula.getRight()))
        : Stream.of(bare(value));
  }

  private static boolean isArithmetic(Object part) {
    return part instanceof BinaryExpr.Operator operator && ARITHMETIC.contains(operator.asString());
  }

  /** Syntax does not tell an operand's type, so a new cast is to {@code int} at least. */
  private static boolean widened(Expression old, Expression now) {
    if (!(now instanceof CastExpr cast)) {
      return false;
    }
    int width = NARROW_TO_WIDE.indexOf(cast.getType().asString());
    if (old instanceof CastExpr earlier && earlier.getExpression().equals(cast.getExpression())) {
      int oldWidth = NARROW_TO_WIDE.indexOf(earlier.getType().asString());
      return oldWidth >= 0 && width > oldWidth;
    }
    return width >= NARROW_TO_WIDE.indexOf("int") && bare(cast.getExpression()).equals(old);
  }

  private static int[] differences(List<?> one, List<?> other) {
    return IntStream.range(0, one.size()).filter(i -> !one.get(i).equals(other.get(i))).toArray();
  }

  private static Expression bare(Expression value) {
    return value instanceof EnclosedExpr enclosed ? bare(enclosed.getInner()) : value;
  }
}
