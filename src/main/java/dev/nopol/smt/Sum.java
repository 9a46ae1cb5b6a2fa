package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.any;
import static dev.nopol.smt.SmtTerms.apply;
import static dev.nopol.smt.SmtTerms.between;
import static dev.nopol.smt.SmtTerms.ite;
import static dev.nopol.smt.SmtTerms.number;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.math.BigDecimal;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** {@code left + right} or {@code left - right}, wrapping around as Java's integers do. */
record Sum(Op op, Operand left, Operand right) implements Block {

  @Override
  public Signal encode(Row row) {
    Signal a = row.output(left);
    Signal b = row.output(right);
    Sort sort = row.numbers();
    IExpr value = apply(op.symbol(), a.value(), b.value());
    boolean large = a.large() || b.large();
    if (large) {
      value =
          ite(
              fitsIn(Type.INT),
              wrapped(value, Type.INT, sort),
              ite(fitsIn(Type.LONG), wrapped(value, Type.LONG, sort), value));
    }
    return new Signal(value, all(a.defined(), b.defined()), any(a.nan(), b.nan()), large);
  }

  @Override
  public Expr decode(Model model) {
    Expr first = left.decode(model);
    return new Binary(op, first, right.decodeBeside(first, model));
  }

  @Override
  public IExpr fitsIn(Type width) {
    return all(left.fitsIn(width), right.fitsIn(width));
  }

  private static IExpr wrapped(IExpr value, Type width, Sort sort) {
    BigDecimal lowest = Numerals.lowest(width);
    IExpr span = number(lowest.add(lowest).negate(), sort);
    IExpr outside =
        ite(
            apply("<", value, number(lowest, sort)),
            apply("+", value, span),
            apply("-", value, span));
    return ite(between(value, width, sort), value, outside);
  }
}
