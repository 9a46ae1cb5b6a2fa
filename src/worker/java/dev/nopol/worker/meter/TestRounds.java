package dev.nopol.worker.meter;

/**
 * Tells a long test from an endless loop by the rounds of loops in the test's own code. A test that
 * failed early gives no hint of how long it runs once it is repaired.
 */
public final class TestRounds {
  /** A loop such as {@code while (it.hasNext())} may be endless through the code under test. */
  private static final int MOST_RENEWALS_IN_OPEN_LOOPS = 12;

  /** Whether a static initializer is running, whose loops are no test's. */
  public static boolean initializing;

  private static long counted;
  private static long open;

  private long countedSeen;
  private long openSeen;
  private int renewals;

  /** A loop of a test goes round. */
  public static void advance(boolean hasCounter) {
    if (hasCounter) {
      counted++;
    } else {
      open++;
    }
  }

  /** A new test begins. */
  public void restart() {
    countedSeen = counted;
    openSeen = open;
    renewals = 0;
  }

  /** Whether the test has got on since the last call, so that a used-up limit may start anew. */
  public boolean renewLimit() {
    boolean gotOn =
        counted != countedSeen || (open != openSeen && renewals++ < MOST_RENEWALS_IN_OPEN_LOOPS);
    countedSeen = counted;
    openSeen = open;
    return gotOn;
  }
}
