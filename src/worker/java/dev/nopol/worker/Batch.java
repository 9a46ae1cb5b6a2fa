package dev.nopol.worker;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Tests of one class that run together, inside one class-level set-up.
 *
 * <p>A selector is a path: the class's name, then what its framework needs, joined by slashes. It
 * stands for all tests whose selectors it begins.
 */
public final class Batch {
  /** The parts of its limits on steps and time that a test must both pass to count as endless. */
  private static final int RUNAWAY_STEPS_DIVISOR = 10;

  private static final int RUNAWAY_TIME_DIVISOR = 6;

  public final String className;

  /** The selectors of the tests to run; empty for all. */
  public final Set<String> wanted = new LinkedHashSet<>();

  /** The selectors of tests that ran in a JVM that has since died, the fatal one last. */
  public final Set<String> done = new LinkedHashSet<>();

  /** Limits for each test with its set-up. */
  public long maxSteps = Long.MAX_VALUE;

  public long maxNanos = Long.MAX_VALUE;

  public Batch(String className) {
    this.className = className;
  }

  /**
   * Whether a test is in an endless loop whose rounds are too slow to reach the limit on steps
   * soon.
   *
   * @param cpuNanos what it has used since a loop in the test's own code last went round
   */
  public boolean hasRunAway(long steps, long cpuNanos) {
    return steps > maxSteps / RUNAWAY_STEPS_DIVISOR && cpuNanos > maxNanos / RUNAWAY_TIME_DIVISOR;
  }

  /** Whether the test, or a group around it, is wanted and has not run yet. */
  public boolean includes(String selector) {
    if (done.contains(selector)) {
      return false;
    }
    for (String path = selector; !wanted.isEmpty() && !wanted.contains(path); ) {
      int slash = path.lastIndexOf('/');
      if (slash < 0) {
        return false;
      }
      path = path.substring(0, slash);
    }
    return true;
  }

  public boolean isWholeClass() {
    return wanted.isEmpty() || wanted.contains(className);
  }

  void write(DataOutput out) throws IOException {
    Wire.writeText(out, className);
    Wire.writeTexts(out, wanted);
    Wire.writeTexts(out, done);
    out.writeLong(maxSteps);
    out.writeLong(maxNanos);
  }

  static Batch read(DataInput in) throws IOException {
    Batch batch = new Batch(Wire.readText(in));
    batch.wanted.addAll(Wire.readTexts(in));
    batch.done.addAll(Wire.readTexts(in));
    batch.maxSteps = in.readLong();
    batch.maxNanos = in.readLong();
    return batch;
  }
}
