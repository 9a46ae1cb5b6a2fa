package dev.nopol.worker.meter;

import dev.nopol.worker.Ending;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the lines and loop iterations of project code, which calls the public methods.
 *
 * <p>The counters are racy on purpose: a lost step costs nothing, and a lock in each loop would.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // The abort is thrown until its test ends.
public final class Meter {

  /** Static initializers run once, for whichever test comes first, so they get their own budget. */
  private static final long INITIALIZER_STEPS = 300_000_000;

  // Final, so that the JIT compiler drops the bounds check; padded, to be read a long at a time.
  private static final byte[] SEEN =
      new byte[(MeterSettings.lineCount / Long.BYTES + 1) * Long.BYTES];
  private static final ByteBuffer SEEN_WORDS = ByteBuffer.wrap(SEEN);
  private static final Object LOCK = new Object();
  private static final TestRounds ROUNDS = new TestRounds();
  private static final Deque<Initializer> initializing = new ArrayDeque<>();
  private static final Map<String, int[]> initialized = new LinkedHashMap<>();
  private static int[] log = new int[1024];
  private static int logged;

  private static long steps;
  private static long stepsInTests;
  private static long allowance = Long.MAX_VALUE;
  private static long budget = Long.MAX_VALUE;

  private static volatile long limit = Long.MAX_VALUE;
  private static volatile @Nullable Abort abort;

  public static boolean linesWanted;
  public static boolean usedFiles;
  public static boolean initializerFailed;

  /** Set while made-up inputs run, which may name any file or host. */
  public static volatile boolean keepsInside;

  private Meter() {}

  /** One bare store: with a branch or a second store, numeric code pays twice as much. */
  public static void line(int id) {
    SEEN[id] = 1;
  }

  /** A loop goes round, or a method calls itself. */
  public static void step() {
    if (++steps > limit) {
      overrun();
    }
  }

  public static void stepInTest() {
    round(false);
  }

  /** A loop of a test goes round that has a counter. */
  public static void countedStepInTest() {
    round(true);
  }

  private static void round(boolean hasCounter) {
    stepsInTests++;
    TestRounds.advance(hasCounter);
    step();
  }

  public static void usingFiles() {
    reachingOut();
    usedFiles = true;
  }

  /** A file, a process or the network is about to be used. */
  public static void reachingOut() {
    // A static initializer takes no input.
    if (keepsInside && initializing.isEmpty()) {
      throw abort(new Abort(Ending.CRASHED, "reached for a file or the network"));
    }
  }

  /** {@code System.exit} is about to be called. Tests that expect it install a manager. */
  @SuppressWarnings("removal")
  public static void exiting() {
    if (MeterSettings.trapsExit && System.getSecurityManager() == null) {
      throw abort(new Abort(Ending.CRASHED, "called System.exit"));
    }
  }

  public static void beginInitializer() {
    synchronized (LOCK) {
      // Lines that the test has already seen count for the initializer too.
      logSeen();
      initializing.push(new Initializer(logged, steps));
      updateLimit();
    }
  }

  public static void endInitializer(String className, boolean failed) {
    synchronized (LOCK) {
      initializerFailed |= failed;
      logSeen();
      Initializer ended = initializing.poll();
      if (ended != null) {
        initialized.put(className, distinct(log, Math.min(ended.logged, logged), logged));
        steps = Math.min(steps, ended.steps);
      }
      updateLimit();
    }
  }

  /** Starts counting steps from zero. */
  public static void restart(long maxSteps) {
    synchronized (LOCK) {
      steps = 0;
      allowance = maxSteps;
      budget = maxSteps;
      ROUNDS.restart();
      abort = null;
      updateLimit();
    }
  }

  /** Makes every further step throw; the first reason stands. */
  public static Abort abort(Abort reason) {
    synchronized (LOCK) {
      Abort first = abort == null ? reason : abort;
      abort = first;
      updateLimit();
      return first;
    }
  }

  public static @Nullable Abort aborted() {
    return abort;
  }

  public static long steps() {
    return steps;
  }

  public static long stepsInTests() {
    return stepsInTests;
  }

  /** A number that grows when the running test reaches a new line. */
  public static int linesReached() {
    int count = logged;
    for (byte seen : SEEN) {
      count += seen;
    }
    return count;
  }

  /** The lines since the last call together with {@code others}, ascending. */
  public static int[] drainLines(int[] others) {
    synchronized (LOCK) {
      for (int id : others) {
        line(id);
      }
      logSeen();
      int[] lines = distinct(log, 0, logged);
      logged = 0;
      return lines;
    }
  }

  /** The lines of each static initializer that ended since the last call. */
  public static Map<String, int[]> drainInitializers() {
    synchronized (LOCK) {
      Map<String, int[]> ended = new LinkedHashMap<>(initialized);
      initialized.clear();
      return ended;
    }
  }

  /** Moves the lines seen since the last call to the log. */
  private static void logSeen() {
    for (int word = 0; linesWanted && word < SEEN.length; word += Long.BYTES) {
      if (SEEN_WORDS.getLong(word) != 0) {
        for (int id = word; id < word + Long.BYTES; id++) {
          if (SEEN[id] != 0) {
            SEEN[id] = 0;
            log(id);
          }
        }
      }
    }
  }

  private static void log(int id) {
    if (logged == log.length) {
      log = Arrays.copyOf(log, 2 * logged);
    }
    log[logged++] = id;
  }

  private static void updateLimit() {
    TestRounds.initializing = !initializing.isEmpty();
    limit =
        abort != null ? -1 : initializing.isEmpty() ? budget : Math.max(budget, INITIALIZER_STEPS);
  }

  private static void overrun() {
    Abort earlier = abort;
    if (earlier == null && allowance > 0 && ROUNDS.renewLimit()) {
      synchronized (LOCK) {
        budget = steps + allowance;
        updateLimit();
      }
      return;
    }
    throw earlier != null
        ? earlier
        : abort(new Abort(Ending.TIMED_OUT, "did not end within " + limit + " loop iterations"));
  }

  private static int[] distinct(int[] ids, int from, int to) {
    int[] sorted = Arrays.copyOfRange(ids, from, to);
    Arrays.sort(sorted);
    int count = 0;
    for (int id : sorted) {
      if (count == 0 || sorted[count - 1] != id) {
        sorted[count++] = id;
      }
    }
    return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
  }

  /** The counters as they stood when a static initializer began. */
  private static final class Initializer {
    final int logged;
    final long steps;

    Initializer(int logged, long steps) {
      this.logged = logged;
      this.steps = steps;
    }
  }
}
