package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.any;
import static dev.nopol.smt.SmtTerms.apply;
import static dev.nopol.smt.SmtTerms.between;
import static dev.nopol.smt.SmtTerms.implies;
import static dev.nopol.smt.SmtTerms.ite;
import static dev.nopol.smt.SmtTerms.not;
import static dev.nopol.smt.SmtTerms.number;
import static dev.nopol.smt.SmtTerms.same;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.aqua.redistribution.org.smtlib.IExpr;

/**
 * States an {@link Abstraction}'s expressions in linear arithmetic. Whatever that cannot express,
 * such as a product of variables, rounding or an overflowed result, is left free within its type.
 * So what the solver proves holds in Java, while an example of its own must be checked.
 */
final class Translation {
  private final Conversation solver;
  private final Map<Expr, IExpr> terms = new HashMap<>();
  private final Map<Expr, IExpr> nans = new HashMap<>();
  private final List<IExpr> exactResults = new ArrayList<>();

  Translation(Conversation solver) {
    this.solver = solver;
    solver.begin("QF_LIRA");
  }

  /** Values of the variables for which the condition may hold; empty if it provably never does. */
  Optional<List<Object>> example(Expr condition, List<Expr> variables, boolean allowOverflow) {
    IExpr formula = term(condition);
    List<IExpr> wanted = new ArrayList<>();
    for (Expr variable : variables) {
      wanted.add(term(variable));
      if (variable.type().isFloating()) {
        wanted.add(nan(variable));
      }
    }
    return solver
        .solveAssuming(allowOverflow ? formula : all(formula, all(exactResults)), wanted)
        .map(model -> variables.stream().map(variable -> valueOf(variable, model)).toList());
  }

  private Object valueOf(Expr variable, Model model) {
    Type type = variable.type();
    if (type.isBoolean()) {
      return model.holds(term(variable));
    }
    return type.isFloating() && model.holds(nan(variable))
        ? Operators.convert(type.descriptorLetter(), Double.NaN)
        : Numerals.boxed(model.valueOf(term(variable)), type);
  }

  private IExpr term(Expr expr) {
    IExpr term = terms.get(expr);
    if (term == null) {
      term = translate(expr);
      terms.put(expr, term);
    }
    return term;
  }

  private IExpr translate(Expr expr) {
    Type type = expr.type();
    if (expr instanceof Literal literal && literal.value() != null) {
      return literal.value() instanceof Boolean value
          ? SmtTerms.of(value)
          : number(Numerals.exact(literal.value()), Sort.of(type));
    }
    if (expr instanceof Unary unary && unary.op() == Op.NOT) {
      return not(term(unary.operand()));
    }
    if (expr instanceof Unary unary && type.isIntegral()) {
      return term(new Binary(Op.SUB, Expr.of(unary.op() == Op.NEGATE ? 0 : -1), unary.operand()));
    }
    if (expr instanceof Expr.Cast cast && type.isIntegral() && cast.operand().type().isIntegral()) {
      IExpr value = term(cast.operand());
      return ite(between(value, type, Sort.INT), value, free(type));
    }
    if (expr instanceof Binary binary && binary.operandType().isBoolean()) {
      return logic(binary.op(), term(binary.left()), term(binary.right()));
    }
    if (expr instanceof Binary binary && binary.op().isComparison()) {
      return solver.named(comparison(binary));
    }
    return expr instanceof Binary binary && type.isIntegral() ? arithmetic(binary) : free(type);
  }

  private static IExpr logic(Op op, IExpr left, IExpr right) {
    return switch (op) {
      case AND, BIT_AND -> all(left, right);
      case OR, BIT_OR -> any(left, right);
      case EQ -> apply("=", left, right);
      default -> not(apply("=", left, right));
    };
  }

  private IExpr comparison(Binary binary) {
    Op op = binary.op();
    IExpr left = promoted(binary.left(), binary.operandType());
    IExpr right = promoted(binary.right(), binary.operandType());
    IExpr holds = apply(op == Op.EQ || op == Op.NE ? "=" : op.symbol(), left, right);
    IExpr ordered = all(not(nan(binary.left())), not(nan(binary.right())), holds);
    return op == Op.NE ? not(ordered) : ordered;
  }

  private IExpr promoted(Expr operand, Type type) {
    if (!type.isFloating() || operand.type().isFloating()) {
      return term(operand);
    }
    if (operand instanceof Literal literal && literal.value() != null) {
      return number(
          Numerals.exact(Operators.convert(type.descriptorLetter(), literal.value())), Sort.REAL);
    }
    Type exactUpTo = type.equals(Type.DOUBLE) ? Type.INT : Type.SHORT;
    IExpr rounded = term(new Expr.Cast(operand, type, type.name()));
    return ite(
        between(term(operand), exactUpTo, Sort.INT), apply("to_real", term(operand)), rounded);
  }

  private IExpr arithmetic(Binary binary) {
    Op op = binary.op();
    boolean byLiteral = binary.right() instanceof Literal;
    boolean linear =
        op == Op.ADD
            || op == Op.SUB
            || (op == Op.MUL && (byLiteral || binary.left() instanceof Literal));
    if (linear) {
      IExpr result = apply(op.symbol(), term(binary.left()), term(binary.right()));
      IExpr fits = solver.named(between(result, binary.type(), Sort.INT));
      exactResults.add(fits);
      IExpr held = free(binary.type());
      solver.require(implies(fits, same(held, result)));
      return held;
    }
    if ((op == Op.DIV || op == Op.REM)
        && binary.right() instanceof Literal divisor
        && divisor.value() != null
        && Numerals.exact(divisor.value()).signum() > 0) {
      return op == Op.DIV
          ? quotient(binary)
          : apply(
              "-",
              term(binary.left()),
              apply("*", term(divisor), term(new Binary(Op.DIV, binary.left(), divisor))));
    }
    return free(binary.type());
  }

  /** Java rounds towards zero, so the remainder has the dividend's sign. */
  private IExpr quotient(Binary division) {
    IExpr dividend = term(division.left());
    IExpr divisor = term(division.right());
    IExpr quotient = free(division.type());
    IExpr zero = number(BigDecimal.ZERO, Sort.INT);
    IExpr rest = apply("-", dividend, apply("*", divisor, quotient));
    solver.require(
        ite(
            apply(">=", dividend, zero),
            all(apply(">=", rest, zero), apply("<", rest, divisor)),
            all(apply("<=", rest, zero), apply("<", apply("-", rest), divisor))));
    return quotient;
  }

  private IExpr nan(Expr expr) {
    if (expr instanceof Literal literal) {
      return SmtTerms.of(literal.value() != null && Numerals.isNaN(literal.value()));
    }
    return expr.type().isFloating()
        ? nans.computeIfAbsent(expr, unseen -> solver.declare(Sort.BOOL))
        : SmtTerms.FALSE;
  }

  private IExpr free(Type type) {
    IExpr variable = solver.declare(Sort.of(type));
    if (!type.isBoolean()) {
      solver.require(between(variable, type, Sort.of(type)));
    }
    return variable;
  }
}
