package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.TempFolder;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.confinement.ConfinedRun;
import dev.nopol.testing.confinement.EffectLog;
import dev.nopol.worker.Job;
import dev.nopol.worker.JobEvent;
import dev.nopol.worker.Setup;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A running test JVM, which takes one job at a time. */
final class TestJvm implements AutoCloseable {
  /** The JVM's own watchdog acts first; it may be slowed by a busy machine or a full heap. */
  private static final int KILL_FACTOR = 5;

  private static final Duration KILL_MARGIN = Duration.ofSeconds(10);
  private static final JobEvent[] EVENTS = JobEvent.values();

  private final String module;
  private final JvmKind kind;
  private final ChildJvm child;
  private final Path temporary;
  private final EffectLog effects;
  private final boolean oneClassOnly;
  private @Nullable Setup unsent;
  private String lastClass = "";
  private List<String> overlays = List.of();
  private Map<String, String> variation = Map.of();
  private boolean reusable = true;

  TestJvm(
      String module,
      JvmKind kind,
      ChildJvm child,
      Path temporary,
      Setup setup,
      boolean oneClassOnly) {
    this.oneClassOnly = oneClassOnly;
    this.module = module;
    this.kind = kind;
    this.child = child;
    this.temporary = temporary;
    this.effects = new EffectLog(temporary);
    this.unsent = setup;
  }

  boolean is(String wantedModule, JvmKind wantedKind) {
    return module.equals(wantedModule) && kind == wantedKind;
  }

  boolean sharesModuleWith(TestJvm other) {
    return module.equals(other.module);
  }

  /** Whether the classes of its last job would serve this one. */
  boolean hasClassesFor(Job job) {
    return !job.freshLoader
        && !isForAnotherClass(job)
        && overlays.equals(job.overlays)
        && variation.equals(job.variation);
  }

  boolean isUnused() {
    return unsent != null;
  }

  boolean isReusable() {
    return reusable && kind != JvmKind.BASELINE;
  }

  /** Runs a job until it is done or the JVM dies. */
  Transcript run(Job job, Patience patience, ConfinedRun confined, Deadline deadline) {
    Transcript transcript = new Transcript(module, job, patience);
    job.permits = confined.permits();
    boolean unused = isUnused();
    reusable = false;
    job.freshLoader |= !unused && isForAnotherClass(job);
    job.batches.forEach(batch -> lastClass = batch.className);
    overlays = job.overlays;
    variation = job.variation;
    try {
      if (unsent != null) {
        unsent.write(child.out());
        unsent = null;
      }
      job.write(child.out());
      child.out().flush();
      do {
        child.waitUntil(
            deadline.within(transcript.timeLimit().multipliedBy(KILL_FACTOR).plus(KILL_MARGIN)));
      } while (transcript.read(nextEvent(), child.in()));
      reusable = transcript.leftJvmUsable();
    } catch (InterruptedIOException silent) {
      if (deadline.passed() || Thread.currentThread().isInterrupted()) {
        throw new OutOfTime("running tests");
      }
      transcript.cutOff(Outcome.TIMED_OUT, "the test JVM stopped answering");
    } catch (IOException hungUp) {
      if (unused && !transcript.hasBegun()) {
        throw ChildJvm.didNotStart(child.lastWords());
      }
      transcript.cutOff(Outcome.CRASHED, "the test JVM died: " + child.lastWords());
    }
    confined.read(effects);
    return transcript;
  }

  /** Where the build gives each test class a JVM, none may see the static state of another. */
  private boolean isForAnotherClass(Job job) {
    return oneClassOnly
        && job.batches.stream().anyMatch(batch -> !batch.className.equals(lastClass));
  }

  private JobEvent nextEvent() throws IOException {
    int code = child.in().readUnsignedByte();
    if (code >= EVENTS.length) {
      throw new IOException("garbled event " + code);
    }
    return EVENTS[code];
  }

  @Override
  public void close() {
    child.close();
    TempFolder.delete(temporary);
  }
}
