package dev.nopol.trace;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.source.Change;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.worker.probe.Order;
import dev.nopol.worker.probe.Recording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs tests on the probed program with some sites directed. Safe to use from several threads. */
public final class ProbedProgram {

  /**
   * How the project's tests must be run.
   *
   * @param preludes the tests that must run before some others for those to fail
   * @param steps the loop iterations that each test takes; runs add to it, from any thread
   * @param failedInSetUp tests that were red before it could show whether they are disabled
   */
  public record Conditions(
      TestBench bench,
      Map<TestId, List<TestId>> preludes,
      Map<TestId, Long> steps,
      Set<TestId> failedInSetUp,
      Comparator<TestId> suiteOrder) {}

  private final Conditions conditions;
  private final Isolation warmest;
  private final List<Change> standing;
  private final List<Overlay> overlays;
  private final AtomicInteger patience;
  private final WorkMeter meter;

  /** Takes the warmest isolation in which the project's tests behave. */
  public ProbedProgram(Conditions conditions, Isolation warmest) {
    this(
        conditions,
        warmest,
        List.of(),
        List.of(),
        new AtomicInteger(Budget.ENDLESS_PATIENT_RUNS),
        WorkMeter.unlimited());
  }

  private ProbedProgram(
      Conditions conditions,
      Isolation warmest,
      List<Change> standing,
      List<Overlay> overlays,
      AtomicInteger patience,
      WorkMeter meter) {
    this.meter = meter;
    this.conditions = conditions;
    this.warmest = warmest;
    this.standing = standing;
    this.overlays = overlays;
    this.patience = patience;
  }

  /** A program in which these changes hold in every experiment. */
  public ProbedProgram withChanges(List<Change> changes) {
    return new ProbedProgram(conditions, warmest, List.copyOf(changes), overlays, patience, meter);
  }

  /** A program that runs these classes in place of the project's own. */
  public ProbedProgram withOverlays(List<Overlay> classes) {
    return new ProbedProgram(conditions, warmest, standing, List.copyOf(classes), patience, meter);
  }

  /** A program whose runs never share more than {@code isolation} allows. */
  public ProbedProgram noWarmerThan(Isolation isolation) {
    return new ProbedProgram(conditions, colder(isolation), standing, overlays, patience, meter);
  }

  /** A program whose runs are spent from the allowance. */
  public ProbedProgram spending(Allowance allowance) {
    return new ProbedProgram(
        conditions, warmest, standing, overlays, patience, meter.booking(allowance));
  }

  public List<Change> standing() {
    return standing;
  }

  /** Runs one test; a test that the framework no longer finds counts as crashed. */
  public Observation run(TestId test, List<Directive> directives, Isolation isolation) {
    return run(List.of(test), directives, isolation, false).stream()
        .findFirst()
        .orElseGet(
            () ->
                observe(
                    new TestResult(test, Outcome.CRASHED, null, 0, 0, new int[0], new byte[0]),
                    directives));
  }

  public List<Observation> run(
      List<TestId> tests, List<Directive> directives, Isolation isolation, boolean stopAtRed) {
    return results(tests, directives, isolation, stopAtRed, false).stream()
        .map(result -> observe(result, directives))
        .toList();
  }

  /**
   * Runs tests under a promising change. The fault may have cut a test's work short, so one that
   * meets the limit on executions gets a second run with a far higher one.
   */
  public List<Observation> runPatiently(
      List<TestId> tests, List<Directive> directives, Isolation isolation, boolean stopAtRed) {
    List<Observation> seen = new ArrayList<>(run(tests, directives, isolation, stopAtRed));
    for (int i = 0; i < seen.size() && patience.get() > 0; i++) {
      if (ranAway(seen.get(i).result())) {
        Observation again = run(seen.get(i).test(), directives, Isolation.FRESH_JVM);
        if (!again.passed()) {
          patience.decrementAndGet();
          break;
        }
        seen.set(i, again);
        if (stopAtRed) {
          List<TestId> left = new ArrayList<>(tests);
          seen.forEach(done -> left.remove(done.test()));
          seen.addAll(run(left, directives, isolation, true));
        }
      }
    }
    return seen;
  }

  private static boolean ranAway(TestResult result) {
    return result.causes().anyMatch(failure -> failure.message().startsWith(Order.RAN_AWAY));
  }

  /** Runs tests with the standing changes alone, and notes the lines they execute. */
  public List<TestResult> cover(List<TestId> tests) {
    return results(tests, List.of(), Isolation.FRESH_LOADER, false, true);
  }

  private List<TestResult> results(
      List<TestId> tests,
      List<Directive> directives,
      Isolation isolation,
      boolean stopAtRed,
      boolean coverage) {
    if (tests.isEmpty()) {
      return List.of();
    }
    // One prelude after another would split a class, whose set-up then clears what a test left.
    Set<TestId> ordered =
        tests.stream()
            .filter(test -> !conditions.preludes().getOrDefault(test, List.of()).isEmpty())
            .flatMap(
                test ->
                    Stream.concat(
                        conditions.preludes().getOrDefault(test, List.of()).stream(),
                        Stream.of(test)))
            .sorted(conditions.suiteOrder())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    // What earlier tests leave behind must not outlast the run.
    Isolation needed =
        ordered.isEmpty() || isolation == Isolation.FRESH_JVM ? isolation : Isolation.FRESH_LOADER;
    ordered.addAll(tests);
    long steps =
        ordered.stream()
            .mapToLong(test -> conditions.steps().getOrDefault(test, 0L))
            .max()
            .orElse(0);
    long spare =
        isolation == Isolation.FRESH_JVM
            ? Budget.PATIENT_SPARE_EXECUTIONS
            : Budget.SPARE_EXECUTIONS;
    int mostExecutions =
        (int) Math.min(Integer.MAX_VALUE, spare + Budget.EXECUTIONS_PER_STEP * steps);
    Map<Integer, Order> orders = new LinkedHashMap<>();
    Stream.concat(standing.stream().map(Directive::of), directives.stream())
        .forEach(directive -> orders.put(directive.site().id(), directive.order(mostExecutions)));
    byte[] plan = Order.plan(List.copyOf(orders.values()));
    Set<TestId> wanted = Set.copyOf(tests);
    List<TestResult> results =
        conditions
            .bench()
            .run(
                new Trial(
                    List.copyOf(ordered), overlays, colder(needed), plan, coverage, stopAtRed));
    meter.book(colder(needed), results);
    return results.stream()
        .filter(result -> wanted.contains(result.id()))
        .map(result -> noted(result, isolation))
        .toList();
  }

  private TestResult noted(TestResult test, Isolation isolation) {
    if (test.outcome() == Outcome.PASSED && isolation == Isolation.FRESH_JVM) {
      // Loops in the JDK, such as a stream's, execute a site without a step.
      long executions =
          Recording.read(test.probeData()).stream()
              .mapToLong(Recording::executions)
              .max()
              .orElse(0);
      conditions.steps().merge(test.id(), Math.max(test.steps(), executions / 4), Math::max);
    }
    return test.outcome() == Outcome.SKIPPED && conditions.failedInSetUp().contains(test.id())
        ? new TestResult(
            test.id(),
            Outcome.PASSED,
            null,
            test.nanos(),
            test.steps(),
            test.lines(),
            test.probeData())
        : test;
  }

  private Isolation colder(Isolation asked) {
    return asked.compareTo(warmest) < 0 ? asked : warmest;
  }

  private static Observation observe(TestResult result, List<Directive> directives) {
    Map<Integer, Recording> recordings = new HashMap<>();
    Recording.read(result.probeData())
        .forEach(recording -> recordings.put(recording.site, recording));
    Map<Integer, Trace> traces = new HashMap<>();
    for (Directive directive : directives) {
      int site = directive.site().id();
      traces.put(site, new Trace(directive.terms(), recordings.get(site)));
    }
    return new Observation(result, traces);
  }
}
