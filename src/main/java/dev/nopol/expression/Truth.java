package dev.nopol.expression;

import java.util.BitSet;

/**
 * The rows in which a condition is true, is false, or throws; in any other row it is unknown. The
 * sets may be shared, so clone one before changing it.
 */
public record Truth(BitSet isTrue, BitSet isFalse, BitSet thrown) {

  /** {@code this && right}: the right side counts only where this is true. */
  public Truth and(Truth right) {
    return new Truth(
        both(isTrue, right.isTrue), reached(isFalse, right.isFalse), reached(thrown, right.thrown));
  }

  /** {@code this || right}: the right side counts only where this is false. */
  public Truth or(Truth right) {
    return not().and(right.not()).not();
  }

  public Truth not() {
    return new Truth(/* isTrue= */ isFalse, /* isFalse= */ isTrue, thrown);
  }

  private BitSet reached(BitSet ofLeft, BitSet ofRight) {
    BitSet rows = both(ofRight, isTrue);
    rows.or(ofLeft);
    return rows;
  }

  private static BitSet both(BitSet first, BitSet second) {
    BitSet rows = (BitSet) first.clone();
    rows.and(second);
    return rows;
  }
}
