package dev.nopol.repair;

import dev.nopol.base.Debug;
import dev.nopol.base.Progress;
import dev.nopol.base.Shard;
import dev.nopol.baseline.Baseline;
import dev.nopol.diagnosis.FailingTests;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.secrets.Secrets;
import dev.nopol.testing.TestResult;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline has found so far, from which a result can be made at any moment and on any
 * thread. Only the pipeline writes to it; its steps return values.
 */
public final class Journal {

  private final String command;
  private final Shard shard;
  private final Progress progress;
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private volatile Secrets secrets = Secrets.ofEnvironment();
  private @Nullable String commit;
  private @Nullable String since;
  private @Nullable String sinceNote;
  private @Nullable String phase;
  private @Nullable Diagnosis diagnosis;
  private @Nullable ProjectFiles files;
  private List<SetAside> setAside = List.of();
  private long phaseStart;
  private int testCount;
  private List<FailingTest> failing = List.of();
  private List<Suspect> suspects = List.of();
  private List<Patch> patches = List.of();
  private List<FlakyTest> flakyTests = List.of();

  public Journal(String command, Shard shard, Progress progress) {
    this.command = command;
    this.shard = shard;
    this.progress = progress;
  }

  /** Ends the current phase and starts the one with this key in the timings. */
  public synchronized void phase(String key, String announcement) {
    book();
    phase = key;
    Debug.log(() -> "phase " + key);
    progress.phase(announcement);
  }

  public void say(String text) {
    progress.note(secrets.redact(text));
  }

  public synchronized void note(String text) {
    notes.add(text);
  }

  public synchronized void commits(@Nullable String examined, @Nullable String earlier) {
    commit = examined;
    since = earlier;
  }

  /** Enters the session's last good commit, and how it was chosen. */
  public synchronized void commits(Session session) {
    secrets = session.secrets();
    commits(session.commit(), session.since());
    sinceNote = session.sinceNote();
  }

  synchronized void tests(Baseline baseline) {
    List<TestResult> all = baseline.results();
    List<TestResult> red = baseline.failing();
    // Two executions of a build may run the same test.
    testCount = (int) all.stream().map(test -> test.id().fullName()).distinct().count();
    if (files == null || !files.project().equals(baseline.project)) {
      files = new ProjectFiles(baseline.project); // It remembers the files that it has read.
    }
    failing = FailingTests.of(red, files);
    secrets.saw(all);
    if (red.size() > FailingTests.MOST_TESTS) {
      notes.add(red.size() + " tests fail; the first " + FailingTests.MOST_TESTS + " are listed.");
    }
  }

  synchronized void suspects(List<Suspect> lines) {
    suspects = lines;
  }

  synchronized void patches(List<Patch> proven) {
    patches = List.copyOf(proven);
  }

  synchronized void flaky(List<FlakyTest> tests) {
    flakyTests = tests;
  }

  /** Forgets what was found on a baseline that the build did not bear out. */
  synchronized void startOver() {
    suspects = List.of();
    patches = List.of();
    flakyTests = List.of();
    diagnosis = null;
    setAside = List.of();
  }

  synchronized void diagnosis(Diagnosis why, List<SetAside> tests) {
    diagnosis = why;
    setAside = tests;
  }

  /** The seconds that the named phases have taken. */
  synchronized double seconds(String... phases) {
    book();
    return Stream.of(phases).mapToDouble(key -> timings.getOrDefault(key, 0.0)).sum();
  }

  /** A result as it may be shown: this and {@link #redacted} are the only ways out. */
  public Result result(Status status, @Nullable String reason) {
    return redacted(entries(status, reason));
  }

  /** For a result that holds more than the journal does. */
  public Result redacted(Result result) {
    return secrets.redact(result);
  }

  private synchronized Result entries(Status status, @Nullable String reason) {
    book();
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failing,
        suspects,
        patches,
        flakyTests,
        Stream.concat(notes.stream(), Stream.ofNullable(sinceNote)).toList(),
        new LinkedHashMap<>(timings),
        diagnosis,
        setAside);
  }

  private void book() {
    long now = System.nanoTime();
    if (phase != null) {
      timings.merge(phase, (now - phaseStart) / 1e9, Double::sum);
    }
    phaseStart = now;
  }
}
