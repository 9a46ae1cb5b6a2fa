package dev.nopol.smt;

import dev.nopol.expression.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** Feeds the solver only those rows that one of its answers got wrong. */
final class Refinement {
  /** A level is given up after a number of answers and not of seconds, to stay repeatable. */
  private static final int ANSWERS_PER_LEVEL = 120;

  private static final int INHERITED_ROWS = 8;
  private static final int SPARE_SOLUTIONS = 3;

  private final RowCheck judge;
  private final List<Boolean> expected;
  private final int wanted;
  private final Random random = new Random(0);
  private List<Integer> fed = new ArrayList<>();
  private int questionsLeft;

  Refinement(RowCheck judge, List<Boolean> expected, int wanted, int questions) {
    this.questionsLeft = questions;
    this.judge = judge;
    this.expected = expected;
    this.wanted = wanted;
  }

  boolean isExhausted() {
    return questionsLeft <= 0;
  }

  /**
   * Hands over the circuit's expressions that fit all rows, a few more than wanted to pick from.
   */
  void search(Circuit circuit, Consumer<Expr> solutions) {
    // The last rows were the hardest to satisfy, and mostly are again.
    fed = new ArrayList<>(fed.subList(Math.max(0, fed.size() - INHERITED_ROWS), fed.size()));
    fed.forEach(row -> circuit.require(row, expected.get(row)));
    int solved = 0;
    for (int answers = 0;
        answers < ANSWERS_PER_LEVEL && solved - SPARE_SOLUTIONS < wanted && !isExhausted();
        answers++) {
      questionsLeft--;
      Optional<Model> model = circuit.solve();
      if (model.isEmpty()) {
        return;
      }
      Expr candidate = circuit.decode(model.get());
      int[] wrong = judge.wrongRows(candidate).stream().toArray();
      int[] unseen = Arrays.stream(wrong).filter(row -> !fed.contains(row)).toArray();
      if (unseen.length > 0) {
        // A random row halves the range left to a constant; the first might move it by one.
        int row = unseen[random.nextInt(unseen.length)];
        fed.add(row);
        circuit.require(row, expected.get(row));
        continue;
      }
      // Either it fits, or Java rounds where the solver does not.
      circuit.exclude(model.get());
      if (wrong.length == 0) {
        solved++;
        solutions.accept(candidate);
      }
    }
  }
}
