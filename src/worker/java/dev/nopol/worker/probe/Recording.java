package dev.nopol.worker.probe;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one probe saw during one test. The counters are racy on purpose: threads have no fixed order
 * of executions anyway, and a lock would cost more than all the rest.
 */
public final class Recording {
  public static final byte FALSE = 0;
  public static final byte TRUE = 1;
  public static final byte THREW = 2;

  /** How many of the latest outcomes are kept. */
  public static final int KEPT_OUTCOMES = 256;

  public final int site;

  /** Rows in the order of execution: the cells, then the outcome as a {@code Byte}. */
  public final List<@Nullable Object[]> rows = new ArrayList<>();

  private final byte[] latestOutcomes = new byte[KEPT_OUTCOMES];
  private int executions;
  private int trueCount;
  private boolean complete;

  Recording(int site) {
    this.site = site;
  }

  public int executions() {
    return executions;
  }

  public int trueCount() {
    return trueCount;
  }

  /** Whether every execution has a row. */
  public boolean isComplete() {
    return complete;
  }

  /** The outcome of one of the latest executions. */
  public byte outcome(int execution) {
    return latestOutcomes[execution % KEPT_OUTCOMES];
  }

  /** Numbers a new execution, which counts as thrown until it is settled. */
  int begin() {
    latestOutcomes[executions % KEPT_OUTCOMES] = THREW;
    return executions == Integer.MAX_VALUE ? executions : executions++;
  }

  void settle(int execution, boolean outcome) {
    latestOutcomes[execution % KEPT_OUTCOMES] = outcome ? TRUE : FALSE;
    trueCount += outcome ? 1 : 0;
  }

  synchronized void add(@Nullable Object[] row) {
    rows.add(row);
  }

  synchronized void write(DataOutput out) throws IOException {
    Map<List<@Nullable Object>, @Nullable Object[]> distinct = new LinkedHashMap<>();
    for (@Nullable Object[] row : rows) {
      distinct.putIfAbsent(Arrays.asList(row), row);
    }
    int width = rows.isEmpty() ? 0 : rows.get(0).length;
    ValueCodec.writeInts(
        out, new int[] {site, executions, trueCount, distinct.size(), width, rows.size()});
    out.write(latestOutcomes, 0, Math.min(executions, KEPT_OUTCOMES));
    for (@Nullable Object[] row : distinct.values()) {
      for (Object cell : row) {
        ValueCodec.writeCell(out, cell);
      }
    }
  }

  /** Reads what {@link ProbeControl#drain} returned; repeated rows have been dropped. */
  public static List<Recording> read(byte[] data) {
    List<Recording> recordings = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(data))) {
      while (in.available() > 0) {
        int[] head = ValueCodec.readInts(in);
        Recording recording = new Recording(head[0]);
        recording.executions = head[1];
        recording.trueCount = head[2];
        recording.complete = head[5] == head[1];
        in.readFully(recording.latestOutcomes, 0, Math.min(head[1], KEPT_OUTCOMES));
        for (int left = head[3]; left > 0; left--) {
          @Nullable Object[] row = new Object[head[4]];
          for (int column = 0; column < row.length; column++) {
            row[column] = ValueCodec.readCell(in);
          }
          recording.rows.add(row);
        }
        recordings.add(recording);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return recordings;
  }
}
