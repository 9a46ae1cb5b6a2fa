package dev.nopol.repair;

import dev.nopol.base.Deadline;
import dev.nopol.project.Build;
import dev.nopol.project.Module;
import dev.nopol.search.PassingTests;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.source.SourceFile;
import dev.nopol.source.Sources;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves solutions on the real patched source: in a fresh JVM, and by the project's own build. */
final class Prover {
  private static final int REPEATS = 4;
  private static final int MOST_RETRIED = 20;
  private static final Duration REPEATING_TIME = Duration.ofMillis(300);

  /** Before the build runs every test anyway, a sample is enough to spare it a wasted run. */
  private static final Duration SAMPLE_TIME = Duration.ofMillis(700);

  private static final Duration ANY_TIME = Duration.ofDays(1);

  /**
   * A solution that held.
   *
   * @param tests how many tests passed on it
   * @param buildPassed whether the project's own build was green with it
   */
  record Proof(Solution solution, int tests, boolean buildPassed) {}

  private final Session session;
  private final TestBench bench;
  private final Sources sources;
  private final Baseline baseline;
  private final ProbedProgram lab;
  private final PassingTests witnesses;
  private volatile String lastRefusal = "";

  Prover(
      Session session,
      TestBench bench,
      Sources sources,
      Baseline baseline,
      ProbedProgram lab,
      PassingTests witnesses) {
    this.session = session;
    this.bench = bench;
    this.sources = sources;
    this.baseline = baseline;
    this.lab = lab;
    this.witnesses = witnesses;
  }

  /** Why the latest solution that did not hold was refused. */
  String lastRefusal() {
    return lastRefusal;
  }

  /** How long the tests that reach the solution's sites take. */
  Duration testingTime(Solution solution) {
    return Duration.ofNanos(reaching(solution).stream().mapToLong(TestResult::nanos).sum())
        .plus(witnesses.timeOnceRepaired(solution.fixed()));
  }

  /** Compiles the patched files and runs the tests that reach them, or a sample, in a fresh JVM. */
  Optional<Proof> inFreshJvm(Solution solution, boolean sample) {
    return compiled(solution, Isolation.FRESH_JVM, sample ? SAMPLE_TIME : ANY_TIME);
  }

  /** Compiles the patched files and runs all tests that reach them, with classes loaded anew. */
  Optional<Proof> asAlternative(Solution solution) {
    return compiled(solution, Isolation.FRESH_LOADER, ANY_TIME);
  }

  private Optional<Proof> compiled(Solution solution, Isolation isolation, Duration testingTime) {
    return patchedLab(solution)
        .flatMap(patched -> tested(solution, patched, isolation, testingTime));
  }

  /** Credits the proof with the red tests that only the probes' limits kept from passing. */
  Proof withWhatElsePasses(Proof proof, List<TestResult> failing) {
    Set<TestId> fixed = proof.solution().fixed();
    List<TestId> open =
        failing.stream()
            .filter(red -> red.outcome() == Outcome.FAILED && !fixed.contains(red.id()))
            .map(TestResult::id)
            .limit(MOST_RETRIED)
            .toList();
    Optional<ProbedProgram> patched =
        open.isEmpty() ? Optional.empty() : patchedLab(proof.solution());
    List<TestId> green =
        patched.stream()
            .flatMap(each -> each.run(open, List.of(), Isolation.FRESH_JVM, false).stream())
            .filter(Observation::passed)
            .map(Observation::test)
            .toList();
    return green.isEmpty()
        ? proof
        : new Proof(
            proof.solution().alsoFixing(green), proof.tests() + green.size(), proof.buildPassed());
  }

  private Optional<ProbedProgram> patchedLab(Solution solution) {
    List<Overlay> overlays = new ArrayList<>();
    Map<Module, Map<Path, String>> byModule = new LinkedHashMap<>();
    new PatchText(solution.changes())
        .files()
        .forEach(
            (file, text) ->
                byModule
                    .computeIfAbsent(
                        sources.moduleOf(file.path()).orElseThrow(), module -> new HashMap<>())
                    .put(file.path(), text));
    for (Map.Entry<Module, Map<Path, String>> files : byModule.entrySet()) {
      Compilation compiled = bench.compile(files.getKey(), files.getValue());
      if (compiled.overlay() == null) {
        return refuse("it does not compile: " + compiled.errors().get(0).message());
      }
      overlays.add(compiled.overlay());
    }
    return Optional.of(lab.withOverlays(overlays));
  }

  private Optional<Proof> tested(
      Solution solution, ProbedProgram patched, Isolation isolation, Duration testingTime) {
    List<TestId> all = List.copyOf(solution.fixed());
    List<TestId> fixed =
        testingTime.equals(ANY_TIME) ? all : witnesses.quickOnceRepaired(all, testingTime);
    List<TestId> passing =
        witnesses.sample(reaching(solution), fixed.get(0), Integer.MAX_VALUE, testingTime);

    List<Observation> seen =
        patched.run(
            Stream.concat(fixed.stream(), passing.stream()).toList(), List.of(), isolation, false);
    Set<TestId> green =
        seen.stream()
            .filter(Observation::passed)
            .map(Observation::test)
            .collect(Collectors.toSet());
    // An alternative's failing tests have passed in the search too, and the best is repeated.
    if (!green.containsAll(fixed)
        || (isolation == Isolation.FRESH_JVM
            && !staysGreen(patched, witnesses.quickOnceRepaired(fixed, REPEATING_TIME)))) {
      return refuse("a failing test stays red on the compiled source");
    }
    Optional<TestId> broken =
        witnesses.firstBroken(
            seen.stream().filter(o -> o.result().outcome().isRed()).map(Observation::test).toList(),
            tests -> patched.run(tests, List.of(), isolation, true),
            tests -> lab.run(tests, List.of(), isolation, true));
    broken.ifPresent(witnesses::objected);
    return broken.isPresent()
        ? refuse("it breaks " + broken.get().fullName())
        : Optional.of(new Proof(solution, green.size(), false));
  }

  /** One green run could be luck. */
  private static boolean staysGreen(ProbedProgram patched, List<TestId> fixed) {
    Deadline until = Deadline.after(REPEATING_TIME);
    for (int run = 0; run < REPEATS && !until.passed(); run++) {
      if (!patched.run(fixed, List.of(), Isolation.FRESH_LOADER, true).stream()
          .allMatch(Observation::passed)) {
        return false;
      }
    }
    return true;
  }

  /** Runs the project's own build on the patch; tests that are red without it may stay red. */
  Optional<Proof> byBuild(Proof proof) {
    Solution solution = proof.solution();
    Map<SourceFile, String> files = new PatchText(solution.changes()).files();
    Optional<Build.Verdict> answer;
    bench.rest();
    try {
      files.forEach(Prover::write);
      answer = session.build().test(session.deadline());
    } finally {
      files.keySet().forEach(file -> write(file, file.text()));
    }
    if (answer.isEmpty()) {
      return Optional.of(proof);
    }
    Build.Verdict verdict = answer.get();
    if (!verdict.passed() && verdict.failedTests().isEmpty()) {
      return refuse("the project's build rejects it: " + verdict.excerpt());
    }
    Set<TestId> fixed = solution.fixed();
    for (String name : verdict.failedTests()) {
      List<TestResult> before = baseline.resultsOf(name);
      if (!session.skipsTest(name)
          && before.stream()
              .noneMatch(test -> test.outcome().isRed() && !fixed.contains(test.id()))) {
        before.forEach(test -> witnesses.objected(test.id()));
        return refuse("it fails " + name + " in the project's build");
      }
    }
    int passed = verdict.testsRun() - verdict.failedTests().size();
    return Optional.of(
        new Proof(solution, Math.max(proof.tests(), passed), verdict.failedTests().isEmpty()));
  }

  /** The passing tests that execute a line of a changed site. */
  private List<TestResult> reaching(Solution solution) {
    Set<SourceLine> lines = new HashSet<>();
    for (Change change : solution.changes()) {
      change
          .site()
          .lines()
          .forEach(line -> lines.add(new SourceLine(change.site().file().path(), line)));
    }
    List<SourceLine> index = bench.lineIndex().lines();
    BitSet ids = new BitSet();
    IntStream.range(0, index.size()).filter(id -> lines.contains(index.get(id))).forEach(ids::set);
    return baseline.passing().stream()
        .filter(test -> Arrays.stream(test.lines()).anyMatch(ids::get))
        .toList();
  }

  private <T> Optional<T> refuse(String why) {
    lastRefusal = why;
    return Optional.empty();
  }

  private static void write(SourceFile file, String text) {
    try {
      Files.writeString(file.path(), text, file.charset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
