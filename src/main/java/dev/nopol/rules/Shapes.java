package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Questions about the form of conditions. */
public final class Shapes {
  private Shapes() {}

  /** The smallest parts that {@code &&}, {@code ||} and {@code !} join. */
  public static List<Expr> clauses(Expr expr) {
    return isConnective(expr)
        ? expr.children().stream().flatMap(child -> clauses(child).stream()).toList()
        : List.of(expr);
  }

  static boolean isConnective(Expr expr) {
    return (expr instanceof Expr.Binary pair && pair.op().isLogical())
        || (expr instanceof Expr.Unary not && not.op() == Op.NOT);
  }

  public static boolean isNullCheck(Expr expr) {
    return expr instanceof Expr.Binary test && test.right().equals(Expr.Literal.NULL);
  }

  /** Whether it asks only for null, nothing, zero, a negative or no number, as most guards do. */
  public static boolean isEdgeCase(Expr expr) {
    if (expr instanceof Expr.Binary test) {
      return test.op().isLogical()
          ? isEdgeCase(test.left()) && isEdgeCase(test.right())
          : List.of(Op.EQ, Op.LT, Op.LE).contains(test.op())
              && (isNullCheck(test) || Literals.is(test.right(), 0));
    }
    return expr instanceof Expr.Call call
        && call.member().name().matches("isEmpty|isNaN|isInfinite|isBlank.*");
  }

  /** The operators, calls and literals of an expression, whatever its variables are. */
  public static String outline(Expr expr) {
    String head =
        expr instanceof Expr.Binary pair
            ? pair.op().symbol()
            : expr instanceof Expr.Unary unary
                ? unary.op().symbol()
                : expr instanceof Expr.Literal literal
                    ? literal.text()
                    : expr instanceof Expr.Call call ? call.member().name() : "_";
    return expr.children().stream()
        .map(Shapes::outline)
        .collect(Collectors.joining(",", head + "(", ")"));
  }

  /** Whether it asks if its two children are equal, or unequal. */
  static boolean isEquality(Expr test) {
    return test instanceof Expr.Binary pair
        ? pair.op() == Op.EQ || pair.op() == Op.NE
        : test instanceof Expr.Call call
            && call.member().name().matches("equals(IgnoreCase)?")
            && call.children().size() == 2;
  }

  /** Whether the two differ only as {@code a.equals(b)} does from {@code b.equals(a)}. */
  public static boolean mirrorsAnEquals(Expr one, Expr other) {
    return one.nodes()
        .filter(node -> node instanceof Expr.Call && isEquality(node))
        .anyMatch(
            call ->
                Printer.print(
                        one.replace(
                            call,
                            call.withChildren(
                                List.of(call.children().get(1), call.children().get(0)))))
                    .equals(Printer.print(other)));
  }

  /** The same text for conditions that differ only in order, direction or spelling. */
  public static String normalForm(Expr expr) {
    if (expr instanceof Expr.Literal literal && literal.type().isNumeric()) {
      return String.valueOf(Operators.convert('D', Objects.requireNonNull(literal.value())));
    } else if (expr instanceof Expr.Unary not && not.op() == Op.NOT) {
      Expr inward = Logic.not(not.operand());
      return inward instanceof Expr.Unary ? "!" + normalForm(not.operand()) : normalForm(inward);
    } else if (expr instanceof Expr.Call call
        && call.target() != null
        && call.member().name().equals("isEmpty")) {
      return "(0.0==#" + normalForm(call.target()) + ")";
    } else if (isSize(expr)) {
      return "#" + normalForm(expr.children().get(0));
    } else if (expr instanceof Expr.Binary pair) {
      return pair.op().isLogical()
          ? Logic.operands(pair.op(), pair).stream()
              .map(Shapes::normalForm)
              .sorted()
              .collect(Collectors.joining(pair.op().symbol(), "(", ")"))
          : normalForm(withStrictBound(pair), pair.op().isComparison() || commutes(pair));
    }
    return Printer.print(expr);
  }

  private static boolean commutes(Expr.Binary pair) {
    return (pair.op() == Op.ADD || pair.op() == Op.MUL) && pair.type().isNumeric();
  }

  private static String normalForm(Expr.Binary pair, boolean mayMirror) {
    String left = normalForm(pair.left());
    String right = normalForm(pair.right());
    boolean position =
        pair.left() instanceof Expr.Call call && call.member().name().matches("(lastI|i)ndexOf");
    if (position
        && ((pair.op() == Op.GT && right.equals("-1.0"))
            || (pair.op() == Op.LT && right.equals("0.0")))) {
      return "(" + left + (pair.op() == Op.GT ? "!=" : "==") + "-1.0)";
    } else if (position && right.equals("-1.0")) {
      return "(" + left + pair.op().symbol() + right + ")";
    } else if (isSize(pair.left()) && pair.op() == Op.LT && right.equals("1.0")) {
      return "(0.0==" + left + ")";
    } else if (isSize(pair.left())
        && (pair.op() == Op.GT || pair.op() == Op.NE)
        && right.equals("0.0")) {
      return "!(0.0==" + left + ")";
    } else if (isSize(pair.left()) && pair.op() == Op.EQ && right.equals("0.0")) {
      return "(0.0==" + left + ")";
    }
    return mayMirror && left.compareTo(right) > 0
        ? "(" + right + pair.op().mirrored().symbol() + left + ")"
        : "(" + left + pair.op().symbol() + right + ")";
  }

  /** Turns {@code x <= 4} into {@code x < 5}, and {@code x >= 4} into {@code x > 3}. */
  private static Expr.Binary withStrictBound(Expr.Binary pair) {
    if ((pair.op() == Op.LE || pair.op() == Op.GE)
        && pair.operandType().isIntegral()
        && pair.right() instanceof Expr.Literal bound) {
      long value = (Long) Operators.convert('J', Objects.requireNonNull(bound.value()));
      long strict = value + (pair.op() == Op.LE ? 1 : -1);
      return new Expr.Binary(
          pair.op() == Op.LE ? Op.LT : Op.GT, pair.left(), new Expr.Literal(strict, Type.LONG, ""));
    }
    return pair;
  }

  /** The negation, with {@code == 0} for a size that is not above zero. */
  static Expr opposite(Expr test) {
    return test instanceof Expr.Binary pair
            && pair.op() == Op.GT
            && isSize(pair.left())
            && Literals.is(pair.right(), 0)
        ? withOp(pair, Op.EQ)
        : Logic.not(test);
  }

  public static boolean isSize(Expr expr) {
    return expr instanceof Expr.Length
        || (expr instanceof Expr.Call call
            && call.target() != null
            && call.arguments().isEmpty()
            && call.member().name().matches("size|length"));
  }

  /** Whether it repeats or contradicts itself, or compares a thing with itself, as nobody would. */
  public static boolean isSilly(Expr expr) {
    if (expr instanceof Expr.Binary pair) {
      List<Expr> operands =
          pair.op().isLogical() ? Logic.operands(pair.op(), pair) : pair.children();
      boolean repeats =
          operands.size() != new HashSet<>(operands).size()
              && pair.op() != Op.MUL
              && pair.op() != Op.ADD;
      if (repeats
          || comparesASizeWithTheImpossible(pair)
          || (pair.op().isLogical() && holdsOpposites(operands))
          || (pair.op().isComparison()
              && operands.stream().allMatch(Expr.Literal.class::isInstance))) {
        return true;
      }
    } else if (expr instanceof Expr.Call call
        && call.target() != null
        && call.arguments().contains(call.target())) {
      return true;
    }
    return expr.children().stream().anyMatch(Shapes::isSilly);
  }

  /** As {@code size() < 0} and {@code length != -1} do, whose outcome is known beforehand. */
  private static boolean comparesASizeWithTheImpossible(Expr.Binary test) {
    return test.op().isComparison()
        && isSize(test.left())
        && test.right() instanceof Expr.Literal literal
        && literal.value() instanceof Integer bound
        && (bound < 0 || (bound == 0 && (test.op() == Op.LT || test.op() == Op.GE)));
  }

  /** A call with effects may answer differently the second time. */
  private static boolean holdsOpposites(List<Expr> clauses) {
    return clauses.stream()
        .filter(clause -> !(clause instanceof Expr.Binary pair && pair.op().isLogical()))
        .anyMatch(
            clause ->
                clauses.contains(Logic.not(clause)) && clause.nodes().noneMatch(Expr::hasEffects));
  }

  private static boolean isNeutral(Expr operand, Op op) {
    String neutral =
        switch (op) {
          case ADD, SUB -> "0";
          case MUL, DIV -> "1";
          default -> "";
        };
    return operand instanceof Expr.Literal literal && literal.text().equals(neutral);
  }

  /** Whether a part does nothing, as in {@code c == 1 && c != 2} or {@code n - 0}. */
  static boolean isRedundant(Expr expr) {
    if (expr instanceof Expr.Binary step
        && (isNeutral(step.right(), step.op())
            || (commutes(step) && isNeutral(step.left(), step.op())))) {
      return true;
    }
    if (expr instanceof Expr.Binary chain && chain.op().isLogical()) {
      Op settling = chain.op() == Op.AND ? Op.EQ : Op.NE;
      List<Expr.Binary> tests =
          Logic.operands(chain.op(), chain).stream()
              .filter(
                  clause ->
                      clause instanceof Expr.Binary test
                          && test.op().isComparison()
                          && test.right() instanceof Expr.Literal)
              .map(Expr.Binary.class::cast)
              .toList();
      if (tests.stream()
          .anyMatch(
              test ->
                  test.op() == settling
                      && tests.stream().filter(other -> other.left().equals(test.left())).count()
                          > 1)) {
        return true;
      }
    }
    return expr.children().stream().anyMatch(Shapes::isRedundant);
  }

  public static Expr withOp(Expr.Binary pair, Op op) {
    return new Expr.Binary(op, pair.left(), pair.right());
  }

  public static boolean mayBeNull(Expr term) {
    return !term.type().isPrimitive() && !term.equals(new Expr.Variable("this", term.type()));
  }

  /**
   * Whether the operand may be exchanged for {@code child}: a number of another type would reach
   * another overload.
   */
  static boolean takes(Expr parent, int index, Expr child) {
    Type was = parent.children().get(index).type();
    return parent instanceof Expr.Binary
        || parent instanceof Expr.Unary
        || parent instanceof Expr.Cast
        || !was.isNumeric()
        || !child.type().isNumeric()
        || was.unboxed().equals(child.type().unboxed());
  }

  /** The tree with one child exchanged, and every other node the same object as before. */
  public static Expr withChild(Expr parent, int index, Expr child) {
    List<Expr> children = new ArrayList<>(parent.children());
    children.set(index, child);
    return parent.withChildren(children);
  }
}
