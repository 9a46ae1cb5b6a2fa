package dev.nopol.scan;

import dev.nopol.base.Deadline;
import dev.nopol.base.Parallel;
import dev.nopol.project.Project;
import dev.nopol.repair.Journal;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import dev.nopol.testing.VariedBench;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The project under scan, and the means to run its tests. */
final class ScannedProject implements AutoCloseable {
  final Request request;
  final Session session;
  final Project project;
  final VariedBench bench;
  final Journal journal;
  private final ExecutorService threads;

  ScannedProject(
      Request request, Session session, Project project, VariedBench bench, Journal journal) {
    this.request = request;
    this.session = session;
    this.project = project;
    this.bench = bench;
    this.journal = journal;
    bench.confinement().reportTo(journal::note);
    threads = Executors.newFixedThreadPool(session.jobs());
  }

  /** Runs tests in this order on clean static state, with coverage. */
  List<TestResult> run(List<TestId> tests, Variation variation) {
    Trial trial = new Trial(tests, List.of(), Isolation.FRESH_LOADER, new byte[0], true, false);
    return bench.run(trial, variation).stream().map(ScannedProject::skippedIfRefused).toList();
  }

  /** A test that we stopped has not passed, but nor would it have failed in the build. */
  private static TestResult skippedIfRefused(TestResult test) {
    return test.wasRefused()
        ? new TestResult(test.id(), Outcome.SKIPPED, null, 0, 0, new int[0], new byte[0])
        : test;
  }

  TestResult alone(TestId test, Variation variation) {
    return run(List.of(test), variation).get(0);
  }

  boolean failsAlone(TestId test, Variation variation) {
    return alone(test, variation).outcome().isRed();
  }

  boolean failsAfter(List<TestId> earlier, TestId test) {
    return run(Stream.concat(earlier.stream(), Stream.of(test)).toList(), Variation.NONE)
        .get(earlier.size())
        .outcome()
        .isRed();
  }

  /**
   * Works on the numbers below {@code count} in parallel, and starts on none after {@code until}.
   */
  <T> List<T> repeat(int count, Deadline until, IntFunction<T> work) {
    return Parallel.map(
            threads,
            IntStream.range(0, count).boxed().toList(),
            index ->
                index > 0 && until.passed() ? Optional.<T>empty() : Optional.of(work.apply(index)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** The moment at which this fraction of the time that is left will be used up. */
  Deadline afterShare(double fraction) {
    return Deadline.after(
        Duration.ofNanos((long) (session.deadline().remaining().toNanos() * fraction)));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
