package dev.nopol.smt;

import java.util.HashMap;
import java.util.Map;

/** One row of the table on its way into the solver, where each block is stated once. */
final class Row {
  private final int index;
  private final Conversation solver;
  private final Sort numbers;
  private final Map<Block, Signal> signals = new HashMap<>();

  Row(int index, Conversation solver, Sort numbers) {
    this.index = index;
    this.solver = solver;
    this.numbers = numbers;
  }

  int index() {
    return index;
  }

  Conversation solver() {
    return solver;
  }

  /** The sort of numbers: Real if any input is floating-point, else Int. */
  Sort numbers() {
    return numbers;
  }

  Signal output(Block block) {
    Signal signal = signals.get(block);
    if (signal == null) {
      signal = block.encode(this);
      signals.put(block, signal);
    }
    return signal;
  }
}
