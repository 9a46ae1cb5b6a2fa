package dev.nopol.testing.jvm;

import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.Batch;
import dev.nopol.worker.Job;
import dev.nopol.worker.JobEvent;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one JVM reported about one job. */
final class Transcript {
  private final String module;
  private final Job job;
  private final Patience patience;

  private final List<Map<String, TestResult>> batches = new ArrayList<>();
  private final Map<String, int[]> initializers = new HashMap<>();
  private final Map<String, String> classNames = new HashMap<>();
  private @Nullable TestId running;
  private long runningSince = System.nanoTime();
  private List<String> withOwnLoaders = List.of();
  private boolean complete;
  private boolean calledOff;
  private long lastNanos;
  private boolean jvmUsable;
  private boolean usedFiles = true;

  Transcript(String module, Job job, Patience patience) {
    this.patience = patience;

    this.module = module;
    this.job = job;
  }

  /** Takes in one event, and says whether more will come. */
  boolean read(JobEvent event, DataInput in) throws IOException {
    switch (event) {
      case BATCH -> {
        batches.add(new LinkedHashMap<>());
      }
      case STARTED -> {
        running = readId(in);
        runningSince = System.nanoTime();
      }
      case FINISHED ->
          add(
              new TestResult(
                  readId(in),
                  Outcome.valueOf(Wire.readText(in)),
                  readFailure(in),
                  in.readLong(),
                  in.readLong(),
                  Wire.readInts(in),
                  Wire.readBytes(in)));
      case SPOILED -> {
        Failure failure = readFailure(in);
        for (String selector : Wire.readTexts(in)) {
          current().computeIfPresent(selector, (key, test) -> spoiled(test, failure));
        }
      }
      case INITIALIZED -> initializers.put(Wire.readText(in), Wire.readInts(in));
      case DONE -> {
        jvmUsable = in.readBoolean();
        usedFiles = in.readBoolean();
        withOwnLoaders = Wire.readTexts(in);
        complete = true;
      }
      case DYING -> {}
    }
    return event != JobEvent.DONE && event != JobEvent.DYING && !calledOff;
  }

  /** The JVM ended without a word; the running test, or else its class, takes the blame. */
  void cutOff(Outcome outcome, String why) {
    if (hasBegun()) {
      String className = job.batches.get(batches.size() - 1).className;
      TestId id =
          running != null
              ? running
              : new TestId(module, className, ReportedName.WHOLE_CLASS, className);
      add(
          new TestResult(
              id,
              outcome,
              new Failure("", why, List.of(), null),
              System.nanoTime() - runningSince,
              0,
              new int[0],
              new byte[0]));
    }
  }

  boolean hasBegun() {
    return !batches.isEmpty();
  }

  /** For each batch that began, its results by selector, in the order in which they came. */
  List<Map<String, TestResult>> batches() {
    return batches;
  }

  /** The lines of static initializers, by the internal name of their class. */
  Map<String, int[]> initializers() {
    return initializers;
  }

  /**
   * The test classes that loaded project code through a loader of their own or their framework's.
   */
  List<String> withOwnLoaders() {
    return withOwnLoaders;
  }

  boolean isComplete() {
    return complete;
  }

  boolean leftJvmUsable() {
    return jvmUsable;
  }

  boolean usedFiles() {
    return usedFiles;
  }

  Duration timeLimit() {
    Batch batch = job.batches.get(Math.max(0, batches.size() - 1));
    return Duration.ofNanos(batch.maxNanos);
  }

  private void add(TestResult result) {
    running = null;
    // A class whose set-up hangs reports that one wait for each of its tests.
    if (result.nanos() != lastNanos) {
      calledOff |= !patience.bears(result);
    }
    lastNanos = result.nanos();
    current()
        .merge(
            result.id().selector(),
            result,
            (first, again) -> first.outcome().isRed() ? first : again);
  }

  private Map<String, TestResult> current() {
    return batches.get(batches.size() - 1);
  }

  private static TestResult spoiled(TestResult test, @Nullable Failure failure) {
    return test.outcome() != Outcome.PASSED
        ? test
        : new TestResult(
            test.id(),
            Outcome.FAILED,
            failure,
            test.nanos(),
            test.steps(),
            test.lines(),
            test.probeData());
  }

  private TestId readId(DataInput in) throws IOException {
    String selector = Wire.readText(in);
    String className = classNames.computeIfAbsent(Wire.readText(in), name -> name);
    return new TestId(module, className, Wire.readText(in), selector);
  }

  private static @Nullable Failure readFailure(DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    String type = Wire.readText(in);
    String message = Wire.readText(in);
    List<StackTraceElement> frames = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      frames.add(
          new StackTraceElement(
              Wire.readText(in), Wire.readText(in), Wire.readText(in), in.readInt()));
    }
    return new Failure(type, message, List.copyOf(frames), readFailure(in));
  }
}
