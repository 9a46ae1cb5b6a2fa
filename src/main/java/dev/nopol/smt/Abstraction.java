package dev.nopol.smt;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Expr.Variable;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Restates conditions over free primitive variables: one for each term that is no operator, and one
 * for each object's being null. A condition becomes its value and when it does not throw.
 */
final class Abstraction {
  private static final Type FLAG = Type.BOOLEAN;

  private final Map<Expr, Variable> variables = new LinkedHashMap<>();

  /** The variables so far, by the term that each stands for. */
  Map<Expr, Variable> variables() {
    return variables;
  }

  /** That the condition is evaluated without an exception, and is true. */
  Expr holds(Expr condition) {
    return Logic.and(unboxes(condition), value(condition));
  }

  /** That exactly one of the two throws, or that neither does and their values differ. */
  Expr differ(Expr first, Expr second) {
    Expr values = new Binary(Op.NE, value(first), value(second));
    return Logic.or(
        new Binary(Op.NE, unboxes(first), unboxes(second)), Logic.and(unboxes(first), values));
  }

  /** What holds for the variables in any program. */
  Expr facts() {
    Expr facts = Literal.TRUE;
    for (Expr term : List.copyOf(variables.keySet())) {
      if (isSize(term)) {
        facts = Logic.and(facts, new Binary(Op.GE, value(term), Expr.of(0)));
        for (Expr other : List.copyOf(variables.keySet())) {
          if (isQuery(other, "isEmpty") && other.children().equals(term.children())) {
            Expr none = new Binary(Op.EQ, value(term), Expr.of(0));
            facts = Logic.and(facts, new Binary(Op.EQ, value(other), none));
          }
        }
      } else if (term instanceof Expr.InstanceOf test) {
        facts = Logic.and(facts, Logic.not(Logic.and(value(term), isNull(test.operand()))));
      }
    }
    return facts;
  }

  /** That the term is evaluated and yields something other than null. */
  Expr unboxes(Expr expr) {
    return Logic.and(completes(expr), Logic.not(isNull(expr)));
  }

  /** That the term is evaluated without an exception. */
  Expr completes(Expr expr) {
    if (expr instanceof Binary binary && binary.op().isLogical()) {
      Expr left = value(binary.left());
      Expr decided = binary.op() == Op.OR ? left : Logic.not(left);
      return Logic.and(unboxes(binary.left()), Logic.or(decided, unboxes(binary.right())));
    }
    Expr completes = Literal.TRUE;
    List<Expr> children = expr.children();
    for (int index = 0; index < children.size(); index++) {
      Expr child = children.get(index);
      completes =
          Logic.and(completes, needsObject(expr, index) ? unboxes(child) : completes(child));
    }
    return Logic.and(completes, withinBounds(expr));
  }

  private Expr withinBounds(Expr expr) {
    if (expr instanceof Binary binary
        && (binary.op() == Op.DIV || binary.op() == Op.REM)
        && binary.type().isIntegral()) {
      return new Binary(Op.NE, value(binary.right()), Expr.of(0));
    }
    return indexed(expr)
        .map(
            size -> {
              Expr index = value(expr.children().get(1));
              return Logic.and(
                  new Binary(Op.GE, index, Expr.of(0)), new Binary(Op.LT, index, value(size)));
            })
        .orElse(Literal.TRUE);
  }

  private Expr value(Expr expr) {
    if (expr instanceof Binary binary && comparesObjects(binary)) {
      Expr same = sameObject(binary.left(), binary.right());
      return binary.op() == Op.EQ ? same : Logic.not(same);
    }
    if (expr instanceof Literal literal && literal.value() != null) {
      return expr;
    }
    boolean isOperator =
        expr instanceof Binary
            || expr instanceof Unary
            || (expr instanceof Expr.Cast cast
                && cast.type().isPrimitive()
                && cast.operand().type().unboxed().isPrimitive());
    return isOperator
        ? expr.withChildren(expr.children().stream().map(this::value).toList())
        : variable(expr, expr.type().unboxed());
  }

  private Expr sameObject(Expr left, Expr right) {
    if (left.equals(Literal.NULL) || right.equals(Literal.NULL)) {
      return isNull(left.equals(Literal.NULL) ? right : left);
    }
    Expr mirrored = variables.get(new Binary(Op.EQ, right, left));
    return mirrored != null ? mirrored : variable(new Binary(Op.EQ, left, right), FLAG);
  }

  private Expr isNull(Expr expr) {
    if (expr instanceof Literal) {
      return expr.equals(Literal.NULL) ? Literal.TRUE : Literal.FALSE;
    }
    if (expr instanceof Expr.Cast cast && !cast.type().isPrimitive()) {
      return isNull(cast.operand());
    }
    return mayBeNull(expr) ? variable(new Binary(Op.EQ, expr, Literal.NULL), FLAG) : Literal.FALSE;
  }

  private Variable variable(Expr term, Type type) {
    return variables.computeIfAbsent(term, unseen -> new Variable("v" + variables.size(), type));
  }

  static boolean mayBeNull(Expr expr) {
    boolean isThis = expr instanceof Variable v && (v.name().isEmpty() || v.name().equals("this"));
    return !expr.type().isPrimitive() && !isThis && !(expr instanceof Literal);
  }

  private static boolean comparesObjects(Binary binary) {
    return binary.operandType().equals(Type.OBJECT);
  }

  /** Whether a null in this operand throws. */
  private static boolean needsObject(Expr parent, int index) {
    if (parent instanceof Expr.Call call) {
      return index == 0 && call.target() != null;
    }
    if (parent instanceof Expr.Cast) {
      return parent.type().isPrimitive();
    }
    return !(parent instanceof Expr.InstanceOf
        || (parent instanceof Binary b && comparesObjects(b)));
  }

  /** The size that limits an access by index. */
  private static Optional<Expr> indexed(Expr expr) {
    if (expr instanceof Expr.Element element) {
      return Optional.of(new Expr.Length(element.array()));
    }
    if (expr instanceof Expr.Call call
        && call.target() != null
        && call.member().parameters().equals(List.of(Type.INT))
        && call.member().name().matches("charAt|get")
        && call.member().owner().name().matches("java\\.(lang\\.\\w+|util\\.\\w*List)")) {
      String size = call.member().name().equals("get") ? "size" : "length";
      Expr.Member member = new Expr.Member(call.member().owner(), "", size, List.of());
      return Optional.of(new Expr.Call(call.target(), member, List.of(), Type.INT));
    }
    return Optional.empty();
  }

  private static boolean isSize(Expr term) {
    return term instanceof Expr.Length
        || (term.type().isIntegral() && (isQuery(term, "size") || isQuery(term, "length")));
  }

  private static boolean isQuery(Expr term, String name) {
    return term instanceof Expr.Call call
        && call.arguments().isEmpty()
        && call.member().name().equals(name);
  }
}
