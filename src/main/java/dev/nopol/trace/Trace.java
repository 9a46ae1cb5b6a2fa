package dev.nopol.trace;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Table;
import dev.nopol.expression.Truth;
import dev.nopol.expression.Values;
import dev.nopol.worker.probe.Recording;
import dev.nopol.worker.probe.ValueCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one site saw and decided during one test. */
public final class Trace {
  private final Table table;
  private final Truth outcomes = new Truth(new BitSet(), new BitSet(), new BitSet());
  private final @Nullable Recording recording;
  private @Nullable Evaluator evaluator;

  /** Without a recording, the test never reached the site. */
  Trace(List<Expr> terms, @Nullable Recording recording) {
    this.recording = recording;
    List<List<Object>> rows = new ArrayList<>();
    for (@Nullable Object[] row :
        recording == null ? List.<@Nullable Object[]>of() : recording.rows) {
      byte outcome = (Byte) Objects.requireNonNull(row[row.length - 1]);
      (outcome == Recording.TRUE
              ? outcomes.isTrue()
              : outcome == Recording.FALSE ? outcomes.isFalse() : outcomes.thrown())
          .set(rows.size());
      Object[] cells = new Object[terms.size()];
      Arrays.setAll(cells, column -> cell(row[column]));
      rows.add(Arrays.asList(cells));
    }
    this.table = new Table(terms, rows);
  }

  private static Object cell(@Nullable Object sent) {
    if (sent instanceof ValueCodec.Gap gap) {
      return gap == ValueCodec.Gap.THROWN ? Values.Special.THROWN : Values.Special.UNKNOWN;
    } else if (sent instanceof ValueCodec.Description description) {
      // Identity is never read from a cell: a comparison of references is a term of its own.
      return new Values.Reference(0, description.text);
    }
    return sent == null ? Values.Special.NULL : sent;
  }

  /** The distinct executions that were recorded. */
  public Table table() {
    return table;
  }

  /** What the site decided in each row. */
  public Truth outcomes() {
    return outcomes;
  }

  public int executions() {
    return recording == null ? 0 : recording.executions();
  }

  public int trueCount() {
    return recording == null ? 0 : recording.trueCount();
  }

  public boolean isComplete() {
    return recording == null || recording.isComplete();
  }

  /** The earliest execution whose outcome is still known. */
  public int firstRemembered() {
    return Math.max(0, executions() - Recording.KEPT_OUTCOMES);
  }

  /** The outcome of a remembered execution; empty if deciding threw. */
  public Optional<Boolean> outcome(int execution) {
    byte outcome = Objects.requireNonNull(recording).outcome(execution);
    return outcome == Recording.THREW ? Optional.empty() : Optional.of(outcome == Recording.TRUE);
  }

  public Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = new Evaluator(table);
    }
    return evaluator;
  }

  /** Whether {@code decision} agrees with this run wherever the run departed from {@code old}. */
  public boolean hasTurnsOf(Expr old, Expr decision) {
    Truth before = evaluator().truth(old);
    Truth truth = evaluator().truth(decision);
    return IntStream.range(0, table.rows().size())
        .filter(
            row ->
                before.thrown().get(row) || before.isTrue().get(row) != outcomes.isTrue().get(row))
        .allMatch(row -> (outcomes.isTrue().get(row) ? truth.isTrue() : truth.isFalse()).get(row));
  }

  /** Whether {@code decision} would have decided every recorded row in the same way. */
  public boolean agreesWith(Expr decision) {
    return evaluator().truth(decision).equals(outcomes);
  }
}
