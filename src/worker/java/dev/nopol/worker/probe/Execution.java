package dev.nopol.worker.probe;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One evaluation of a site, from the capture of its variables to its outcome. */
public final class Execution {
  private static final int LONGEST_STRING = 80;
  private static final ThreadLocal<Boolean> OBSERVING = ThreadLocal.withInitial(() -> false);

  /** Spares most executions the look at the thread-local. */
  private static final AtomicInteger OBSERVERS = new AtomicInteger();

  private final ActiveProbe probe;
  private final Recording recording;
  private final int number;
  private final Map<Integer, @Nullable Object> opaques;
  private final Interpreter deciding;
  private @Nullable Object @Nullable [] row;
  private @Nullable Boolean outcome;

  private int wanted = -1;

  Execution(ActiveProbe probe, @Nullable Object[] variables) {
    this.probe = probe;
    this.recording = probe.recording();
    this.number = probe.begin(recording);
    this.opaques = probe.hasEffects ? new HashMap<>() : Collections.emptyMap();
    this.deciding =
        new Interpreter(
            probe.order.nodes,
            probe.order.decision + 1,
            probe.members.ofProbedCode(),
            null,
            variables,
            opaques);
    if (probe.samples(number)) {
      probe.countRow();
      @Nullable Object[] cells = new Object[probe.order.terms.length + 1];
      Arrays.fill(cells, ValueCodec.Gap.UNKNOWN);
      cells[cells.length - 1] = Recording.THREW;
      observe(cells);
      recording.add(cells);
      row = cells;
    }
    outcome = probe.forced(number);
    advance();
  }

  boolean wants(int opaque) {
    return outcome == null && wanted == opaque;
  }

  void give(int opaque, @Nullable Object value) {
    if (probe.hasEffects) {
      opaques.put(opaque, value);
    }
    advance();
  }

  boolean end() {
    if (outcome == null) {
      throw new IllegalStateException("the condition needs its parts in another order");
    }
    recording.settle(number, outcome);
    if (row != null) {
      if (probe.hasEffects) {
        observe(row);
      }
      row[row.length - 1] = outcome ? Recording.TRUE : Recording.FALSE;
    }
    return outcome;
  }

  /** Evaluates the decision until it is known or needs an opaque part. */
  private void advance() {
    try {
      if (outcome == null) {
        outcome = (Boolean) Objects.requireNonNull(deciding.value(probe.order.decision));
      }
    } catch (Interpreter.Unavailable missing) {
      wanted = missing.opaque;
    } catch (Throwable thrown) {
      if (row != null && probe.hasEffects) {
        observe(row);
      }
      throw Execution.<RuntimeException>unchecked(thrown);
    }
  }

  /** Set while terms are read, so that probes inside the methods they call stay silent. */
  private static void observing(boolean now) {
    OBSERVING.set(now);
    OBSERVERS.addAndGet(now ? 1 : -1);
  }

  static boolean isObserving() {
    return OBSERVERS.get() > 0 && OBSERVING.get();
  }

  /** Fills the cells that are still unknown, and those that the decision itself has read. */
  private void observe(@Nullable Object[] cells) {
    probe.mocks.refresh();
    Interpreter observing = deciding.observer(probe.mocks);
    observing(true);
    try {
      for (int column = 0; column < cells.length - 1; column++) {
        int term = probe.order.terms[column];
        if (cells[column] == ValueCodec.Gap.UNKNOWN || deciding.hasEvaluated(term)) {
          cells[column] = cell(observing, term);
        }
      }
    } finally {
      observing(false);
    }
  }

  private static @Nullable Object cell(Interpreter interpreter, int term) {
    try {
      return summary(interpreter.value(term));
    } catch (Interpreter.Unavailable missing) {
      return ValueCodec.Gap.UNKNOWN;
    } catch (Exception | AssertionError | LinkageError | VirtualMachineError thrown) {
      return ValueCodec.Gap.THROWN;
    } catch (Throwable abort) {
      throw Execution.<RuntimeException>unchecked(abort);
    }
  }

  /** Calls nothing that the project could have overridden. */
  private static @Nullable Object summary(@Nullable Object value) {
    if (value == null || value instanceof Boolean || value instanceof Character) {
      return value;
    } else if (value instanceof Number && value.getClass().getName().startsWith("java.lang.")) {
      return value;
    } else if (value instanceof String) {
      String text = (String) value;
      return text.length() <= LONGEST_STRING ? text : text.substring(0, LONGEST_STRING) + "...";
    } else if (value instanceof Enum) {
      return new ValueCodec.Description(((Enum<?>) value).name());
    }
    return new ValueCodec.Description("not null");
  }

  @SuppressWarnings("unchecked") // The source would have thrown it too, checked or not.
  private static <T extends Throwable> RuntimeException unchecked(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
