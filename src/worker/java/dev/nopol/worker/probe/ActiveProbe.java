package dev.nopol.worker.probe;

import dev.nopol.worker.meter.TestRounds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A probe that has an order, and what it has seen in the current test. */
final class ActiveProbe {
  /** Past so many cells in one trial, a probe records only the first rows of each test. */
  private static final long CELLS_PER_TRIAL = 500_000;

  private static final int ROWS_WHEN_FULL = 2;

  /** A test's limit comes from its own loops, so an initializer that fills a table has another. */
  private static final int EXECUTIONS_IN_INITIALIZERS = 500_000;

  final Order order;
  final Members members;
  final Mocks mocks;
  final boolean hasEffects;
  private final boolean countsOnly;
  private final TestRounds rounds = new TestRounds();
  private volatile Recording recording;
  private long cells;

  private int countedFrom;

  ActiveProbe(Order order, Members members, Mocks mocks) {
    this.order = order;
    this.members = members;
    this.mocks = mocks;
    this.hasEffects =
        order.nodes.stream()
            .anyMatch(node -> node.kind == Node.Kind.OPAQUE || node.kind == Node.Kind.EFFECT);
    this.countsOnly =
        order.keepsDecision
            && order.rowsPerTest == 0
            && order.lastRowsFrom == Integer.MAX_VALUE
            && order.forcedTrue.length + order.forcedFalse.length == 0;
    this.recording = new Recording(order.site);
  }

  Recording recording() {
    return recording;
  }

  Recording takeRecording() {
    Recording taken = recording;
    recording = new Recording(order.site);
    return taken;
  }

  /** Numbers a new execution, and ends a loop that has run away. */
  int begin(Recording into) {
    int number = into.begin();
    if (number == 0) {
      rounds.restart();
      countedFrom = 0;
    } else if (TestRounds.initializing && number < EXECUTIONS_IN_INITIALIZERS) {
      countedFrom = number;
    } else if (number - countedFrom > order.mostExecutions) {
      if (!rounds.renewLimit()) {
        throw new Error(Order.RAN_AWAY + order.mostExecutions + " times");
      }
      countedFrom = number;
    }
    return number;
  }

  /** Whether the next execution keeps the old decision and gets no row. */
  boolean onlyCountsNext() {
    int next = recording.executions();
    return countsOnly || (order.keepsDecision && forced(next) == null && !samples(next));
  }

  @Nullable Boolean forced(int execution) {
    if (Arrays.binarySearch(order.forcedTrue, execution) >= 0) {
      return true;
    }
    return Arrays.binarySearch(order.forcedFalse, execution) >= 0 ? false : null;
  }

  /** Takes the first executions, then an eighth as many again each time their count doubles. */
  boolean samples(int execution) {
    if (execution >= order.lastRowsFrom && execution - order.lastRowsFrom < Order.LAST_ROWS) {
      return true;
    }
    int first = cells < CELLS_PER_TRIAL ? order.rowsPerTest : ROWS_WHEN_FULL;
    if (order.rowsPerTest == 0 || (execution >= first && cells >= CELLS_PER_TRIAL)) {
      return false;
    }
    return execution < first
        || forced(execution) != null
        || execution % (8L * Integer.highestOneBit(execution / first) + 1) == 0;
  }

  void countRow() {
    cells += order.terms.length;
  }
}
