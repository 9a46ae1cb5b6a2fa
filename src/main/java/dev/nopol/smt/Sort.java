package dev.nopol.smt;

import dev.nopol.expression.Type;
import tools.aqua.redistribution.org.smtlib.ISort;

/** The SMT-LIB sorts that stand for Java's primitives. */
enum Sort {
  BOOL("Bool"),
  INT("Int"),
  REAL("Real");

  private final String symbol;

  Sort(String symbol) {
    this.symbol = symbol;
  }

  static Sort of(Type type) {
    return type.isBoolean() ? BOOL : type.isFloating() ? REAL : INT;
  }

  ISort declared() {
    return SmtTerms.FACTORY.createSortExpression(SmtTerms.FACTORY.symbol(symbol));
  }
}
