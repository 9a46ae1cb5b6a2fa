package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.testing.confinement.ConfinedRun;
import dev.nopol.worker.Job;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lends out test JVMs: at most {@code jobs} work at a time, and at most that many wait for a
 * module.
 */
public final class JvmPool implements AutoCloseable {
  /** The tests at one site may lie in many modules, and each of those needs a JVM of its own. */
  private static final int WAITING_FOR_OTHER_MODULES = 6;

  private final int jobs;
  private final Deadline deadline;
  private final Semaphore slots;
  private final Deque<TestJvm> idle = new ArrayDeque<>();
  private final Set<TestJvm> living = new HashSet<>();
  private boolean closed;

  public JvmPool(int jobs, Deadline deadline) {
    this.jobs = jobs;
    this.deadline = deadline;
    slots = new Semaphore(jobs, true);
  }

  /** Waits for a free slot, and runs a job in the JVM that is best prepared for it. */
  Transcript run(
      TestLauncher launcher, JvmKind kind, Job job, Patience patience, ConfinedRun confined) {
    acquire();
    TestJvm jvm = null;
    try {
      jvm = takeIdle(launcher.module(), kind, job);
      if (jvm == null) {
        jvm = start(launcher, kind, job.overlays);
      }
      return jvm.run(job, patience, confined, deadline);
    } finally {
      if (jvm != null) {
        // A fresh JVM that was asked for clean classes is unlikely to be wanted again.
        giveBack(jvm, jvm.isReusable() && (kind == JvmKind.WARM || !job.freshLoader));
      }
      slots.release();
    }
  }

  /** Starts a warm JVM ahead of need. */
  public void prepare(TestLauncher launcher) {
    giveBack(start(launcher, JvmKind.WARM, List.of()), true);
  }

  public void closeIdle() {
    List<TestJvm> waiting;
    synchronized (this) {
      waiting = List.copyOf(idle);
      waiting.forEach(living::remove);
      idle.clear();
    }
    waiting.forEach(TestJvm::close);
  }

  @Override
  public void close() {
    List<TestJvm> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(living);
      living.clear();
      idle.clear();
    }
    all.forEach(TestJvm::close);
  }

  private void acquire() {
    try {
      if (!deadline.passed()
          && slots.tryAcquire(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new OutOfTime("running tests");
  }

  private synchronized @Nullable TestJvm takeIdle(String module, JvmKind kind, Job job) {
    List<TestJvm> fitting = idle.stream().filter(jvm -> jvm.is(module, kind)).toList();
    Optional<TestJvm> prepared = fitting.stream().filter(jvm -> jvm.hasClassesFor(job)).findFirst();
    TestJvm taken =
        prepared.orElse(kind == JvmKind.WARM && !fitting.isEmpty() ? fitting.get(0) : null);
    idle.remove(taken);
    return taken;
  }

  private TestJvm start(TestLauncher launcher, JvmKind kind, List<String> overlays) {
    refuseIfClosed(null);
    Debug.log(() -> "starting a JVM: " + kind);
    TestJvm jvm = launcher.start(kind, overlays, deadline);
    refuseIfClosed(jvm);
    return jvm;
  }

  private synchronized void refuseIfClosed(@Nullable TestJvm started) {
    if (closed) {
      if (started != null) {
        started.close();
      }
      throw new OutOfTime("running tests");
    }
    if (started != null) {
      living.add(started);
    }
  }

  private void giveBack(TestJvm jvm, boolean keep) {
    TestJvm spare = jvm;
    synchronized (this) {
      if (keep && !closed) {
        idle.addFirst(jvm);
        List<TestJvm> alike = idle.stream().filter(jvm::sharesModuleWith).toList();
        spare =
            alike.size() > jobs
                ? alike.get(jobs)
                : idle.size() > jobs + WAITING_FOR_OTHER_MODULES ? idle.getLast() : null;
        idle.remove(spare);
      }
      living.remove(spare);
    }
    if (spare != null) {
      spare.close();
    }
  }
}
