package dev.nopol.worker.run;

import dev.nopol.worker.Ending;
import dev.nopol.worker.Link;
import dev.nopol.worker.meter.Abort;
import dev.nopol.worker.meter.Meter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ends tests that the step limit cannot: those that block, loop outside project code, or have no
 * limit yet because they run for the first time.
 */
public final class Watchdog implements Runnable {
  private static final long TICK_MILLIS = 100;
  private static final long SECOND = 1_000_000_000;
  private static final long GRACE = 2 * SECOND;
  private static final long TRICKLE = SECOND / 200;
  private static final long ALL_BLOCKED = 3 * SECOND;

  /** CPU time without a new line: inside one call from the test, and in a loop of the test. */
  private static final long STALL_IN_MAIN = 8 * SECOND;

  private static final long STALL_IN_TEST = 45 * SECOND;

  /** One endless loop tends to catch many tests, and is known when it is met again. */
  private static final long STALL_AGAIN = SECOND / 4;

  /** On a busy machine a working test gets this many times its limit by the wall clock. */
  private static final int BUSY_MACHINE_FACTOR = 4;

  /** A test with fewer loop iterations in project code is busy elsewhere. */
  private static final long STEPS_OF_A_LOOP = 100_000;

  /** How long a test runs before it is followed, and the same once an endless loop is known. */
  private static final long SLOW = SECOND / 2;

  private static final long SLOW_AFTER_A_LOOP = SECOND / 20;

  private final Thread testThread = Thread.currentThread();
  private final Set<Thread> jvmThreads = new HashSet<>();
  private final Set<String> endlessLoops = new HashSet<>();
  private volatile @Nullable Recorder recorder;

  public void start() {
    Link.startDaemon("nopol-watchdog", this);
    jvmThreads.addAll(allThreads());
    jvmThreads.remove(testThread);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> die(Ending.CRASHED, "the JVM was told to exit")));
  }

  /** Watches the job of this recorder; null for none. */
  public void watch(@Nullable Recorder current) {
    recorder = current;
  }

  @Override
  public void run() {
    while (true) {
      try {
        Thread.sleep(TICK_MILLIS);
        Recorder current = recorder;
        long slow = endlessLoops.isEmpty() ? SLOW : SLOW_AFTER_A_LOOP;
        if (current != null && System.nanoTime() - current.since() > slow) {
          follow(current, current.since());
        }
      } catch (InterruptedException | OutOfMemoryError causedByTest) {
        // Keep watching.
      }
    }
  }

  /** Stays with one slow test until it ends. */
  private void follow(Recorder current, long since) throws InterruptedException {
    long limit = current.batch().maxNanos;
    boolean firstRun = current.batch().maxSteps == Long.MAX_VALUE;
    long startCpu = cpu();
    Unchanged lines = new Unchanged();
    Unchanged testCode = new Unchanged();
    Unchanged blocked = new Unchanged();
    Stall stall = new Stall();
    for (; isRunning(current, since); Thread.sleep(TICK_MILLIS)) {
      long wall = System.nanoTime() - since;
      long cpu = cpu() - startCpu;
      boolean starved =
          testThread.getState() == Thread.State.RUNNABLE && cpu < limit / 2 && cpu > wall / 50;
      long sameLines = lines.since(Meter.linesReached(), cpu);
      long sameRound = testCode.since(Meter.stepsInTests(), cpu);
      long sameCall = Math.min(sameLines, sameRound);
      if (firstRun && (sameCall == 0 || sameCall > STALL_IN_MAIN / 2 || !endlessLoops.isEmpty())) {
        stall.sample(testThread, sameCall == 0);
      }
      boolean looping =
          Meter.steps() > STEPS_OF_A_LOOP
              && (sameCall > (stall.isIn(endlessLoops) ? STALL_AGAIN : STALL_IN_MAIN)
                  || sameLines > STALL_IN_TEST);
      // A thread that waits for a monitor wakes now and then, so a trickle of CPU time is no work.
      if (blocked.since(allBlocked() ? cpu / TRICKLE : -wall, wall) > ALL_BLOCKED) {
        end(current, since, "deadlocked: every thread waits for another");
      } else if (firstRun && looping) {
        if (sameCall > STALL_IN_MAIN) {
          endlessLoops.add(stall.method());
        }
        end(current, since, "loops without reaching a new line");
      } else if (current.batch().hasRunAway(Meter.steps(), sameRound)) {
        end(current, since, "loops far longer than it did on the unchanged code");
      } else if (wall / (starved ? BUSY_MACHINE_FACTOR : 1) > limit) {
        end(current, since, "did not end within " + limit / SECOND + " s");
      }
    }
  }

  private void end(Recorder current, long since, String why) throws InterruptedException {
    Abort abort = Abort.of(testThread, Ending.TIMED_OUT, why);
    synchronized (current) {
      if (!isRunning(current, since)) {
        return;
      }
      Meter.abort(abort);
      testThread.interrupt();
    }
    for (long start = System.nanoTime(); isRunning(current, since); Thread.sleep(10)) {
      if (System.nanoTime() - start > GRACE) {
        die(Ending.TIMED_OUT, why);
      }
    }
  }

  private boolean isRunning(Recorder current, long since) {
    return current.equals(recorder) && current.since() == since;
  }

  private void die(Ending ending, String why) {
    Recorder current = recorder;
    try {
      if (current != null) {
        current.dying(ending, Abort.of(testThread, ending, why));
      }
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  @SuppressWarnings("deprecation") // Java 8 has no threadId.
  private long cpu() {
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(testThread.getId());
  }

  private boolean allBlocked() {
    for (Thread thread : allThreads()) {
      Thread.State state = thread.getState();
      boolean ours = jvmThreads.contains(thread) || thread.getName().equals("Attach Listener");
      if (!ours && state != Thread.State.BLOCKED && state != Thread.State.WAITING) {
        return false;
      }
    }
    return true;
  }

  private static List<Thread> allThreads() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[root.activeCount() + 16];
    return Arrays.asList(threads).subList(0, root.enumerate(threads));
  }

  /** Tells for how long a value has stayed the same. */
  private static final class Unchanged {
    private long value = Long.MIN_VALUE;
    private long changedAt;

    long since(long current, long now) {
      if (current != value) {
        value = current;
        changedAt = now;
      }
      return now - changedAt;
    }
  }
}
