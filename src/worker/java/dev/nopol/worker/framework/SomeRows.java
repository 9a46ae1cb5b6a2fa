package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runners.Parameterized;

/**
 * Runs only some rows of a parameterized JUnit 4 class. A filter would first describe every test of
 * every row, which takes a second where there are tens of thousands.
 */
final class SomeRows extends Parameterized {
  private final int[] rows;

  private SomeRows(Class<?> type, int[] rows) throws Throwable {
    super(type);
    this.rows = rows;
  }

  static Runner of(Class<?> type, int[] rows) throws Throwable {
    return new SomeRows(type, rows);
  }

  /**
   * The rows that hold the batch's tests, ascending and from 1; none if this runner does not fit.
   */
  static int[] wantedBy(Class<?> type, Batch batch) {
    RunWith runWith = type.getAnnotation(RunWith.class);
    if (runWith == null || runWith.value() != Parameterized.class || batch.isWholeClass()) {
      return new int[0];
    }
    return batch.wanted.stream()
        .mapToInt(selector -> Integer.parseInt(selector.substring(selector.lastIndexOf('/') + 1)))
        .distinct()
        .sorted()
        .toArray();
  }

  @Override
  protected List<Runner> getChildren() {
    List<Runner> all = super.getChildren();
    return Arrays.stream(rows)
        .filter(row -> row <= all.size())
        .mapToObj(row -> all.get(row - 1))
        .collect(Collectors.toList());
  }
}
