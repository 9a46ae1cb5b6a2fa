package dev.nopol.base;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A child process that never outlives us: closing it kills it and all that it started. */
public final class Subprocess implements AutoCloseable {
  private static final int KEPT_OUTPUT_BYTES = 1 << 20;
  private static final AtomicLong STARTED = new AtomicLong();

  private final Process process;
  private final String mark;

  private Subprocess(Process process, String mark) {
    this.mark = mark;
    this.process = process;
  }

  /** How a process ended, with the end of its merged output. */
  public record Finished(int exitCode, String output, boolean timedOut) {}

  public static Subprocess start(ProcessBuilder command) throws IOException {
    String mark = "NOPOL_CHILD_" + ProcessHandle.current().pid() + "_" + STARTED.incrementAndGet();
    command.environment().put(mark, "1");
    try {
      return Shutdown.process(() -> new Subprocess(command.start(), mark));
    } finally {
      command.environment().remove(mark);
    }
  }

  /** Runs a command without input until it ends or the deadline passes. */
  public static Finished run(ProcessBuilder command, Deadline deadline) throws IOException {
    try (Subprocess child = start(command.redirectErrorStream(true))) {
      child.process.getOutputStream().close();
      OutputTail tail = OutputTail.of(child.process.getInputStream(), KEPT_OUTPUT_BYTES);
      boolean ended = child.waitUntil(deadline);
      return new Finished(ended ? child.process.exitValue() : -1, tail.text(), !ended);
    }
  }

  public Process process() {
    return process;
  }

  /** Whether the process ended before the deadline. */
  public boolean waitUntil(Deadline deadline) {
    try {
      return process.waitFor(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    waitUntil(Deadline.after(Duration.ofSeconds(5)));
    Orphans.markedWith(mark).forEach(ProcessHandle::destroyForcibly);
    Shutdown.forget(this);
  }
}
