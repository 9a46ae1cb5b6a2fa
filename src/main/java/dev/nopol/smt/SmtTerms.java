package dev.nopol.smt;

import dev.nopol.expression.Type;
import java.math.BigDecimal;
import java.util.List;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.impl.Factory;

/** Builds jSMTLIB terms, folding {@code true} and {@code false} away. */
final class SmtTerms {
  static final Factory FACTORY = new Factory();
  static final IExpr TRUE = FACTORY.symbol("true");
  static final IExpr FALSE = FACTORY.symbol("false");

  private SmtTerms() {}

  static IExpr of(boolean value) {
    return value ? TRUE : FALSE;
  }

  static IExpr apply(String function, IExpr... arguments) {
    return FACTORY.fcn(FACTORY.symbol(function), List.of(arguments));
  }

  /** SMT-LIB has no negative literals and no exponents; the Int sort takes whole numbers only. */
  static IExpr number(BigDecimal value, Sort sort) {
    if (value.signum() < 0) {
      return apply("-", number(value.negate(), sort));
    }
    int decimals = value.stripTrailingZeros().scale();
    if (decimals > 0) {
      return apply(
          "/",
          number(value.movePointRight(decimals), sort),
          number(BigDecimal.ONE.movePointRight(decimals), sort));
    }
    String digits = value.toBigIntegerExact().toString();
    return sort == Sort.INT ? FACTORY.numeral(digits) : FACTORY.decimal(digits + ".0");
  }

  static IExpr not(IExpr formula) {
    return formula.equals(TRUE) ? FALSE : formula.equals(FALSE) ? TRUE : apply("not", formula);
  }

  static IExpr all(IExpr... formulas) {
    return all(List.of(formulas));
  }

  static IExpr all(List<IExpr> formulas) {
    return junction("and", TRUE, formulas);
  }

  static IExpr any(IExpr... formulas) {
    return any(List.of(formulas));
  }

  static IExpr any(List<IExpr> formulas) {
    return junction("or", FALSE, formulas);
  }

  static IExpr implies(IExpr premise, IExpr conclusion) {
    return any(not(premise), conclusion);
  }

  static IExpr ite(IExpr condition, IExpr then, IExpr otherwise) {
    return condition.equals(FALSE) ? otherwise : apply("ite", condition, then, otherwise);
  }

  /** Equality as two bounds, whose negation costs a solver no case split. */
  static IExpr same(IExpr left, IExpr right) {
    return all(apply("<=", left, right), apply(">=", left, right));
  }

  /** That the value is one which the numeric type can hold. */
  static IExpr between(IExpr value, Type type, Sort sort) {
    return all(
        apply(">=", value, number(Numerals.lowest(type), sort)),
        apply("<=", value, number(Numerals.highest(type), sort)));
  }

  private static IExpr junction(String function, IExpr neutral, List<IExpr> formulas) {
    IExpr[] rest = formulas.stream().filter(f -> !f.equals(neutral)).toArray(IExpr[]::new);
    if (formulas.contains(not(neutral))) {
      return not(neutral);
    }
    return rest.length == 0 ? neutral : rest.length == 1 ? rest[0] : apply(function, rest);
  }
}
