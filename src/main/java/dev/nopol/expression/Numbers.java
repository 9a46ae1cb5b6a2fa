package dev.nopol.expression;

import dev.nopol.expression.Values.Special;
import dev.nopol.worker.probe.Operators;
import java.util.BitSet;

/** A numeric column in a primitive array, for comparing many columns quickly. */
final class Numbers {
  private final boolean floating;
  private final long[] integers;
  private final double[] reals;
  private final BitSet known = new BitSet();
  private final BitSet thrown = new BitSet();

  /** Unboxes the cells and promotes them to {@code type}. */
  Numbers(Object[] cells, Type type) {
    floating = type.isFloating();
    integers = new long[floating ? 0 : cells.length];
    reals = new double[floating ? cells.length : 0];
    char letter = type.descriptorLetter();
    for (int row = 0; row < cells.length; row++) {
      Object cell = Cells.unboxed(cells[row]);
      if (cell == Special.THROWN) {
        thrown.set(row);
      } else if (cell != Special.UNKNOWN) {
        known.set(row);
        Number value = (Number) Operators.convert(letter, cell);
        if (floating) {
          reals[row] = value.doubleValue();
        } else {
          integers[row] = value.longValue();
        }
      }
    }
  }

  /** {@code this op right}, where both were promoted to the same type. */
  Truth compare(Op op, Numbers right) {
    BitSet isFalse = (BitSet) known.clone();
    isFalse.and(right.known);
    BitSet isTrue = holds(op, right);
    isTrue.and(isFalse);
    isFalse.andNot(isTrue);
    BitSet throwing = (BitSet) right.thrown.clone();
    throwing.and(known);
    throwing.or(thrown);
    return op == Op.NE
        ? new Truth(isFalse, isTrue, throwing)
        : new Truth(isTrue, isFalse, throwing);
  }

  /** The rows in which the comparison holds, taking {@code !=} for {@code ==}. */
  private BitSet holds(Op op, Numbers right) {
    if (op == Op.GT || op == Op.GE) {
      return right.holds(op.mirrored(), this);
    }
    boolean ifLess = op == Op.LT || op == Op.LE;
    boolean ifEqual = op != Op.LT;
    int rows = floating ? reals.length : integers.length;
    long[] words = new long[(rows + 63) / 64];
    for (int row = 0; row < rows; row++) {
      boolean less = floating ? reals[row] < right.reals[row] : integers[row] < right.integers[row];
      boolean equal =
          floating ? reals[row] == right.reals[row] : integers[row] == right.integers[row];
      if ((ifLess && less) || (ifEqual && equal)) {
        words[row >> 6] |= 1L << row;
      }
    }
    return BitSet.valueOf(words);
  }
}
