package dev.nopol.smt;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** A typed building block: an input, a constant, or an operator with wires to its operands. */
interface Block {

  /** States the block's meaning in one row and returns its output. */
  Signal encode(Row row);

  /** The Java expression that the block stands for under the solver's wiring. */
  Expr decode(Model model);

  /** That the output is an integer of at most the width of {@code int} or {@code long}. */
  default IExpr fitsIn(Type width) {
    return SmtTerms.FALSE;
  }
}
