package dev.nopol.worker.challenge;

import dev.nopol.worker.Ending;
import dev.nopol.worker.meter.Abort;
import dev.nopol.worker.meter.Meter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs scripts within their limits, on a thread that can be given up. */
final class Replayer implements Runnable {
  private static final long TICK_MILLIS = 50;

  private final List<List<Step>> scripts;
  private final ScriptRunner runner;
  private final List<Reaction> reactions = new ArrayList<>();
  private volatile int arrivalsBefore;
  private boolean givenUp;

  private Replayer(List<List<Step>> scripts, ClassLoader loader) {
    this.scripts = scripts;
    this.runner = new ScriptRunner(loader);
  }

  /** The reactions to the first scripts: to all, unless a limit ends the replay. */
  static List<Reaction> run(List<List<Step>> scripts, ClassLoader loader) {
    Replayer replayer = new Replayer(scripts, loader);
    Thread thread = new Thread(replayer, "nopol-replay");
    thread.setDaemon(true);
    thread.setContextClassLoader(loader);
    // The test before may have been cut off.
    Thread.interrupted();
    Meter.keepsInside = true;
    try {
      thread.start();
      replayer.watch(thread);
    } catch (InterruptedException e) {
      replayer.giveUp(thread, Reaction.Kind.NOT_RUN);
    } finally {
      Meter.keepsInside = false;
    }
    return replayer.reactions;
  }

  @Override
  public void run() {
    long stepsLeft = ChallengeLimits.STEPS_PER_VERSION;
    for (int i = 0; i < scripts.size() && stepsLeft > 0; i++) {
      Reaction reaction = react(scripts.get(i));
      stepsLeft -= reaction.steps;
      synchronized (this) {
        if (givenUp) {
          return;
        }
        reactions.add(reaction);
      }
    }
  }

  private Reaction react(List<Step> script) {
    Meter.restart(ChallengeLimits.STEPS_PER_INPUT);
    arrivalsBefore = CallLog.arrivals;
    Reaction reaction;
    try {
      reaction = runner.run(script);
    } catch (Error whileReadingTheResult) {
      reaction = new Reaction(Reaction.Kind.NOT_RUN);
    }
    Abort abort = Meter.aborted();
    if (abort != null) {
      reaction =
          new Reaction(
              abort.ending == Ending.TIMED_OUT ? Reaction.Kind.HUNG : Reaction.Kind.STOPPED);
    }
    reaction.steps = Meter.steps();
    reaction.reached = CallLog.arrivals != arrivalsBefore;
    Thread.interrupted();
    return reaction;
  }

  @SuppressWarnings("deprecation") // Java 8 has no threadId.
  private void watch(Thread thread) throws InterruptedException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    int script = -1;
    long cpuAtStart = 0;
    long waitedMillis = 0;
    for (thread.join(TICK_MILLIS); thread.isAlive(); thread.join(TICK_MILLIS)) {
      long cpu = threads.getThreadCpuTime(thread.getId());
      waitedMillis += thread.getState() == Thread.State.RUNNABLE ? 0 : TICK_MILLIS;
      if (done() != script) {
        script = done();
        cpuAtStart = cpu;
      }
      if (cpu - cpuAtStart > TimeUnit.SECONDS.toNanos(ChallengeLimits.CPU_SECONDS_PER_INPUT)) {
        giveUp(thread, Reaction.Kind.HUNG);
        return;
      } else if (waitedMillis > TimeUnit.SECONDS.toMillis(ChallengeLimits.SECONDS_OF_WAITING)
          || System.nanoTime() - start
              > TimeUnit.SECONDS.toNanos(ChallengeLimits.SECONDS_PER_VERSION)) {
        giveUp(thread, Reaction.Kind.STOPPED);
        return;
      }
    }
  }

  private synchronized int done() {
    return reactions.size();
  }

  /** If the thread stays in project code, the worker sees it and the JVM is replaced. */
  private synchronized void giveUp(Thread thread, Reaction.Kind kind) {
    givenUp = true;
    Reaction last = new Reaction(kind);
    last.reached = CallLog.arrivals != arrivalsBefore;
    reactions.add(last);
    Meter.restart(0);
    thread.interrupt();
  }
}
