package dev.nopol.trace;

import dev.nopol.base.Budget;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Table;
import dev.nopol.expression.Truth;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a site saw and decided in passing tests: the behaviour that a repair should keep. */
public final class PassingRuns {
  /** Once the table is full, a test still adds this many rows. */
  private static final int FEWEST_ROWS = 4;

  private final Table table;
  private final Evaluator evaluator;
  private final Truth outcomes = new Truth(new BitSet(), new BitSet(), new BitSet());
  private final List<BitSet> testsOfRow = new ArrayList<>();
  private final List<TestId> tests = new ArrayList<>();
  private final Set<TestId> fullyKnown = new HashSet<>();

  /**
   * How a decision departs from the passing runs.
   *
   * @param changed tests in which it decides otherwise
   * @param unclear tests in which it needs a value that was not recorded
   * @param throwsAnew whether it throws where the old code did not
   */
  public record Departure(List<TestId> changed, List<TestId> unclear, boolean throwsAnew) {}

  public PassingRuns(Site site, List<Expr> terms, List<Observation> observations) {
    Map<List<Object>, Integer> numbers = new HashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (Observation observation : observations) {
      Trace trace = observation.at(site);
      // A test that notices being watched teaches nothing.
      if (!observation.passed() || trace.executions() == 0) {
        continue;
      }
      List<List<Object>> own = trace.table().rows();
      int taken = Math.min(own.size(), Math.max(FEWEST_ROWS, Budget.PASSING_ROWS - rows.size()));
      for (int row = 0; row < taken; row++) {
        BitSet side =
            trace.outcomes().isTrue().get(row)
                ? outcomes.isTrue()
                : trace.outcomes().isFalse().get(row) ? outcomes.isFalse() : outcomes.thrown();
        Integer number = numbers.get(own.get(row));
        if (number == null || !side.get(number)) {
          number = rows.size();
          numbers.put(own.get(row), number);
          rows.add(own.get(row));
          testsOfRow.add(new BitSet());
          side.set(number);
        }
        testsOfRow.get(number).set(tests.size());
      }
      tests.add(observation.test());
      if (trace.isComplete() && taken == own.size()) {
        fullyKnown.add(observation.test());
      }
    }
    this.table = new Table(terms, rows);
    this.evaluator = new Evaluator(table);
  }

  public Table table() {
    return table;
  }

  public Truth outcomes() {
    return outcomes;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public int testCount() {
    return tests.size();
  }

  /** The tests whose every execution has a row. */
  public Set<TestId> fullyKnown() {
    return fullyKnown;
  }

  public Departure departure(Expr decision) {
    Truth truth = evaluator.truth(decision);
    BitSet changed = new BitSet();
    BitSet unclear = new BitSet();
    boolean throwsAnew = false;
    if (!truth.equals(outcomes)) {
      for (int row = 0; row < testsOfRow.size(); row++) {
        boolean thrown = truth.thrown().get(row);
        if (!thrown && !truth.isTrue().get(row) && !truth.isFalse().get(row)) {
          unclear.or(testsOfRow.get(row));
        } else if (thrown != outcomes.thrown().get(row)
            || truth.isTrue().get(row) != outcomes.isTrue().get(row)) {
          changed.or(testsOfRow.get(row));
          throwsAnew |= thrown;
        }
      }
    }
    return new Departure(named(changed), named(unclear), throwsAnew);
  }

  private List<TestId> named(BitSet numbers) {
    return numbers.stream().mapToObj(tests::get).toList();
  }
}
