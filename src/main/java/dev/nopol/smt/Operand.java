package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.implies;
import static dev.nopol.smt.SmtTerms.same;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** An operand, which carries the output of whichever block of its type the solver picks. */
record Operand(Choice<Block> source, boolean isBoolean) implements Block {

  @Override
  public Signal encode(Row row) {
    Conversation solver = row.solver();
    IExpr defined = solver.named(source.picksWhere(block -> row.output(block).defined()));
    if (isBoolean) {
      return Signal.truth(
          solver.named(source.picksWhere(block -> row.output(block).value())), defined);
    }
    IExpr value = solver.declare(row.numbers());
    boolean large = false;
    for (int index = 0; index < source.options().size(); index++) {
      Signal signal = row.output(source.options().get(index));
      if (!signal.defined().equals(SmtTerms.FALSE)) {
        solver.require(implies(source.picks(index), same(value, signal.value())));
        large |= signal.large();
      }
    }
    IExpr nan = solver.named(source.picksWhere(block -> row.output(block).nan()));
    return new Signal(value, defined, nan, large);
  }

  @Override
  public Expr decode(Model model) {
    return source.picked(model).decode(model);
  }

  /** Decodes a right operand; a free constant takes its type from the left one. */
  Expr decodeBeside(Expr left, Model model) {
    return source.picked(model) instanceof Constant constant
        ? Numerals.literal(constant.value(model), left.type())
        : decode(model);
  }

  @Override
  public IExpr fitsIn(Type width) {
    return source.picksWhere(block -> block.fitsIn(width));
  }
}
