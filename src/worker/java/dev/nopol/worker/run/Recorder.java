package dev.nopol.worker.run;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Ending;
import dev.nopol.worker.Job;
import dev.nopol.worker.JobEvent;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.Wire;
import dev.nopol.worker.effects.EffectGuard;
import dev.nopol.worker.effects.RefusedEffect;
import dev.nopol.worker.factors.Factors;
import dev.nopol.worker.loading.ClassStore;
import dev.nopol.worker.meter.Abort;
import dev.nopol.worker.meter.Meter;
import dev.nopol.worker.probe.ProbeControl;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a framework reports during one job into events for the controlling JVM.
 *
 * <p>Lines that run between a group's start and its first test are set-up, and count for each test
 * of the group. Everything else between two tests counts for the second.
 */
public final class Recorder {
  private static final int[] NO_LINES = {};
  private static final long STEPS_THAT_FILL_A_HEAP = 1_000_000;

  private final DataOutputStream out;
  private final Job job;
  private final ClassStore project;
  private final Deque<int[]> setUpLines = new ArrayDeque<>();
  private final Set<String> reported = new HashSet<>();
  private Batch batch = new Batch("");
  private @Nullable ReportedName running;
  private boolean inSetUp;
  private boolean stopped;
  private boolean aborted;
  private boolean outOfMemory;
  private volatile long since = System.nanoTime();

  public Recorder(DataOutputStream out, Job job, ClassStore project) {
    this.out = out;
    this.job = job;
    this.project = project;
  }

  public synchronized void begin(Batch next) {
    batch = next;
    Factors.begin(next.className);
    reported.clear();
    setUpLines.clear();
    setUpLines.push(NO_LINES);
    inSetUp = true;
    Meter.linesWanted = job.coverage;
    Meter.drainLines(NO_LINES);
    restartLimits();
    send(JobEvent.BATCH, () -> {});
  }

  public synchronized void enterGroup() {
    closeSetUp();
    setUpLines.push(setUpLines.element());
    inSetUp = true;
  }

  public synchronized void leaveGroup() {
    if (setUpLines.size() > 1) {
      setUpLines.pop();
    }
    inSetUp = false;
  }

  public synchronized void started(ReportedName test) {
    closeSetUp();
    running = test;
    Factors.begin(test.selector);
    if (!stopped) {
      send(JobEvent.STARTED, () -> test.write(out));
    }
  }

  public synchronized void finished(ReportedName test, Ending ending, @Nullable Throwable thrown) {
    report(Collections.singletonList(test), ending, thrown);
  }

  /** A group failed or was skipped as a whole, before or after its {@code members} ran. */
  public synchronized void groupEnded(
      ReportedName group, List<ReportedName> members, Ending ending, @Nullable Throwable thrown) {
    List<ReportedName> waiting = new ArrayList<>(members);
    waiting.removeIf(
        test -> reported.contains(test.selector) || batch.done.contains(test.selector));
    if (members.isEmpty() || !waiting.isEmpty()) {
      report(members.isEmpty() ? Collections.singletonList(group) : waiting, ending, thrown);
    } else if (ending.isRed()) {
      RefusedEffect refusal = EffectGuard.takeRefusal();
      spoil(
          members.stream().map(test -> test.selector).collect(Collectors.toList()),
          refusal != null ? refusal : thrown);
    }
  }

  /** Blames the class's tests for what its tear-down, or a thread that they left, was refused. */
  public synchronized void blameLateRefusal() {
    RefusedEffect refusal = EffectGuard.takeRefusal();
    if (refusal != null && !reported.isEmpty()) {
      spoil(reported, refusal);
    }
  }

  /** The framework itself gave up on the class. */
  public synchronized void classFailed(Throwable thrown) {
    finished(runningOrClass(), Ending.FAILED, thrown);
  }

  /** Blames the running test, if there is one, and says that this JVM is about to end. */
  public synchronized void dying(Ending ending, Throwable why) {
    finished(runningOrClass(), ending, why);
    send(JobEvent.DYING, () -> {});
  }

  public synchronized void done(List<String> classesWithOwnLoaders, boolean reusable) {
    blameLateRefusal();
    sendInitializers();
    send(
        JobEvent.DONE,
        () -> {
          out.writeBoolean(reusable && !outOfMemory && !EffectGuard.hasRefused());
          out.writeBoolean(Meter.usedFiles);
          Wire.writeTexts(out, classesWithOwnLoaders);
        });
  }

  /** Whether the tests that are left are of no interest. */
  public synchronized boolean stopped() {
    return stopped;
  }

  /** Whether some test was cut off, and so may have left static state half changed. */
  public synchronized boolean aborted() {
    return aborted;
  }

  public synchronized Batch batch() {
    return batch;
  }

  /** When the running test's set-up began. */
  public long since() {
    return since;
  }

  private ReportedName runningOrClass() {
    return running != null ? running : ReportedName.ofClass(batch.className);
  }

  private void report(List<ReportedName> tests, Ending claimed, @Nullable Throwable thrown) {
    Abort abort = Meter.aborted();
    // A disabled test comes before the set-up of the next one is over, and must not take its data.
    boolean ran = running != null || abort != null || claimed != Ending.SKIPPED;
    RefusedEffect refusal = ran ? EffectGuard.takeRefusal() : null;
    long steps = Meter.steps();
    // As a plain failure, an endless loop would get the time to fill the heap again in every run.
    Ending own =
        thrown instanceof OutOfMemoryError && claimed.isRed() && steps > STEPS_THAT_FILL_A_HEAP
            ? Ending.TIMED_OUT
            : claimed;
    Ending ending = abort != null ? abort.ending : refusal != null ? Ending.FAILED : own;
    Throwable cause =
        refusal != null ? refusal : abort != null ? abort : ending.isRed() ? thrown : null;
    long nanos = System.nanoTime() - since;
    aborted |= abort != null;
    outOfMemory |= thrown instanceof OutOfMemoryError;
    int[] lines = ran && job.coverage ? Meter.drainLines(setUpLines.element()) : NO_LINES;
    byte[] probeData = ran ? ProbeControl.drain() : new byte[0];
    if (!stopped) {
      try {
        byte[] failure = FailureWriter.encode(cause, project);
        for (ReportedName test : tests) {
          reported.add(test.selector);
          out.writeByte(JobEvent.FINISHED.code());
          test.write(out);
          Wire.writeText(out, ending.name());
          out.write(failure);
          out.writeLong(nanos);
          out.writeLong(steps);
          Wire.writeInts(out, lines);
          Wire.writeBytes(out, probeData);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      sendInitializers();
    }
    stopped |=
        job.stopAtRed
            && ending.isRed()
            && tests.stream().anyMatch(test -> batch.includes(test.selector));
    running = null;
    if (ran) {
      restartLimits();
    }
    if (abort != null) {
      Thread.interrupted();
    }
  }

  private void spoil(Collection<String> selectors, @Nullable Throwable why) {
    if (!stopped) {
      send(
          JobEvent.SPOILED,
          () -> {
            out.write(FailureWriter.encode(why, project));
            Wire.writeTexts(out, selectors);
          });
      stopped = job.stopAtRed;
    }
  }

  private void restartLimits() {
    // Some frameworks cannot be stopped within a class; the rest need not loop to the limit too.
    Meter.restart(stopped && aborted ? 0 : batch.maxSteps);
    since = System.nanoTime();
  }

  private void closeSetUp() {
    if (inSetUp && job.coverage) {
      setUpLines.push(Meter.drainLines(setUpLines.pop()));
    }
    inSetUp = false;
  }

  private void sendInitializers() {
    for (Map.Entry<String, int[]> ended : Meter.drainInitializers().entrySet()) {
      if (job.coverage && ended.getValue().length > 0) {
        send(
            JobEvent.INITIALIZED,
            () -> {
              Wire.writeText(out, ended.getKey());
              Wire.writeInts(out, ended.getValue());
            });
      }
    }
  }

  private void send(JobEvent event, Payload payload) {
    try {
      out.writeByte(event.code());
      payload.write();
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Payload {
    void write() throws IOException;
  }
}
