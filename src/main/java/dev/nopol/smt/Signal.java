package dev.nopol.smt;

import tools.aqua.redistribution.org.smtlib.IExpr;

/**
 * What flows along a wire in one row.
 *
 * @param defined that evaluation neither throws nor needs an unknown cell
 * @param large whether the number may be so far from zero that a sum overflows
 */
record Signal(IExpr value, IExpr defined, IExpr nan, boolean large) {
  static Signal truth(IExpr value, IExpr defined) {
    return new Signal(value, defined, SmtTerms.FALSE, false);
  }
}
