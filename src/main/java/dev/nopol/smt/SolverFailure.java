package dev.nopol.smt;

import dev.nopol.base.UserException;

/** The solver crashed or gave no proper answer, which says nothing about the question. */
public final class SolverFailure extends UserException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 300;

  SolverFailure(String solver, String what) {
    super(
        "The solver "
            + solver
            + " failed: "
            + oneLine(what)
            + ". Choose another with --solver (cvc4, cvc5, z3, embedded).");
  }

  private static String oneLine(String text) {
    String line = text.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return line.length() <= QUOTED_LENGTH ? line : line.substring(0, QUOTED_LENGTH) + "…";
  }
}
