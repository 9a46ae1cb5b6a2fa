package dev.nopol.rules;

import dev.nopol.expression.Expr;

/**
 * A decision to try at a site.
 *
 * @param cost how far it is from the old code: 1 for a moved boundary, about 3 for a plain guard
 */
public record Candidate(Expr expr, double cost, Move move) {
  public Candidate plus(double extra) {
    return new Candidate(expr, cost + extra, move);
  }
}
