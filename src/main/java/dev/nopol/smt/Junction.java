package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.apply;
import static dev.nopol.smt.SmtTerms.implies;
import static dev.nopol.smt.SmtTerms.ite;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Op;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** {@code &&} or {@code ||}; the right side may throw wherever the left one decides. */
record Junction(Choice<Op> op, Operand left, Operand right) implements Block {

  @Override
  public Signal encode(Row row) {
    Signal a = row.output(left);
    Signal b = row.output(right);
    IExpr goesOn = apply("=", a.value(), op.picksOne(Op.AND::equals));
    return Signal.truth(
        row.solver().named(ite(goesOn, b.value(), a.value())),
        row.solver().named(all(a.defined(), implies(goesOn, b.defined()))));
  }

  @Override
  public Expr decode(Model model) {
    return new Binary(op.picked(model), left.decode(model), right.decode(model));
  }
}
