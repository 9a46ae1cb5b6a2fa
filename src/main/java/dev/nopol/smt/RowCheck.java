package dev.nopol.smt;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Truth;
import java.util.BitSet;
import java.util.List;

/**
 * Holds a condition against all rows under Java's semantics, which the solver only approximates.
 */
final class RowCheck {
  private final Evaluator evaluator;
  private final BitSet wantedTrue = new BitSet();
  private final BitSet wantedFalse = new BitSet();

  RowCheck(Evaluator evaluator, List<Boolean> expected) {
    this.evaluator = evaluator;
    for (int row = 0; row < expected.size(); row++) {
      (expected.get(row) ? wantedTrue : wantedFalse).set(row);
    }
  }

  BitSet wrongRows(Expr condition) {
    Truth truth = evaluator.truth(condition);
    BitSet wrong = (BitSet) wantedTrue.clone();
    wrong.andNot(truth.isTrue());
    BitSet notFalse = (BitSet) wantedFalse.clone();
    notFalse.andNot(truth.isFalse());
    wrong.or(notFalse);
    return wrong;
  }

  boolean fits(Expr condition) {
    return wrongRows(condition).isEmpty();
  }
}
