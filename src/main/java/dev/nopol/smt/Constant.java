package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.apply;
import static dev.nopol.smt.SmtTerms.between;
import static dev.nopol.smt.SmtTerms.number;
import static dev.nopol.smt.SmtTerms.same;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.math.BigDecimal;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** A number that the solver chooses, as a whole part and a fraction. */
record Constant(IExpr whole, IExpr fraction) implements Block {

  static Constant declare(Conversation solver, Sort numbers) {
    Constant constant = new Constant(solver.declare(Sort.INT), solver.declare(numbers));
    solver.require(between(constant.whole(), Type.LONG, Sort.INT));
    return constant;
  }

  /** That there is no fraction, as beside an integer. */
  IExpr isWhole(Sort numbers) {
    return same(fraction, number(BigDecimal.ZERO, numbers));
  }

  BigDecimal value(Model model) {
    return model.valueOf(whole).add(model.valueOf(fraction));
  }

  @Override
  public Signal encode(Row row) {
    IExpr lifted = row.numbers() == Sort.REAL ? apply("to_real", whole) : whole;
    return new Signal(apply("+", lifted, fraction), SmtTerms.TRUE, SmtTerms.FALSE, false);
  }

  @Override
  public Expr decode(Model model) {
    return Numerals.literal(value(model), Type.DOUBLE);
  }

  @Override
  public IExpr fitsIn(Type width) {
    return between(whole, width, Sort.INT);
  }
}
