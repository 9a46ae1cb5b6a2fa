package dev.nopol.proof;

import dev.nopol.base.Budget;
import dev.nopol.base.Parallel;
import dev.nopol.baseline.Baseline;
import dev.nopol.project.Module;
import dev.nopol.search.PassingTests;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.source.PatchText;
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
import java.nio.file.Path;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves solutions on the real patched source, compiled and run in our test JVMs. */
public final class CompiledProof {
  private static final long ANY_WORK = Long.MAX_VALUE;

  private final TestBench bench;
  private final Sources sources;
  private final Baseline baseline;
  private final ProbedProgram program;
  private final PassingTests sampler;
  private final Refusals earlier;
  private final Map<Change, String> refused = new ConcurrentHashMap<>();

  public CompiledProof(
      TestBench bench,
      Sources sources,
      Baseline baseline,
      ProbedProgram program,
      Refusals earlier) {
    this.bench = bench;
    this.sources = sources;
    this.baseline = baseline;
    this.program = program;
    this.earlier = earlier;
    this.sampler = new PassingTests(earlier.facts());
  }

  /**
   * Proves the first solution, and as many of the others as can be without holding up the answer.
   *
   * @param buildFollows whether the project's build will run every test on the first anyway
   */
  public ProofOutcome prove(
      List<Solution> ranked,
      List<TestResult> failing,
      boolean buildFollows,
      ExecutorService threads) {
    List<Solution> offered = affordable(ranked);
    Solution best = offered.get(0);
    List<Optional<Proof>> proofs =
        Parallel.map(
            threads,
            offered,
            solution ->
                solution.equals(best)
                    ? inFreshJvm(solution, buildFollows)
                    : asAlternative(solution));
    List<Proof> held = new ArrayList<>();
    if (proofs.get(0).isPresent()) {
      proofs.forEach(proof -> proof.ifPresent(held::add));
      held.set(0, withWhatElsePasses(held.get(0), failing));
    }
    Refusals refusals = earlier.knowing(sampler.facts());
    // Backwards, so that the reason that stays is the best solution's.
    for (int i = offered.size() - 1; i >= 0; i--) {
      String why = refused.get(offered.get(i).last().change());
      refusals = why == null ? refusals : refusals.with(offered.get(i), why);
    }
    Set<String> refuted = refusals.changes();
    return new ProofOutcome(
        held.stream()
            .map(proof -> new Proof(proof.solution().withoutRivals(refuted), proof.tests(), false))
            .toList(),
        refusals);
  }

  private List<Solution> affordable(List<Solution> ranked) {
    List<Solution> kept = new ArrayList<>(ranked.subList(0, 1));
    long work = 0;
    for (Solution alternative : ranked.subList(1, ranked.size())) {
      work += testingWork(alternative);
      if (work <= Budget.WORK_FOR_ALTERNATIVES) {
        kept.add(alternative);
      }
    }
    return kept;
  }

  /** How much work the tests are that reach the solution's sites. */
  private long testingWork(Solution solution) {
    return reaching(solution).stream().mapToLong(sampler::workOf).sum()
        + sampler.warmWork(solution.fixed());
  }

  /** Compiles the patched files and runs the tests that reach them, or a sample, in a fresh JVM. */
  private Optional<Proof> inFreshJvm(Solution solution, boolean sample) {
    return compiled(
        solution, Isolation.FRESH_JVM, sample ? Budget.SAMPLE_BEFORE_THE_BUILD : ANY_WORK);
  }

  /** Compiles the patched files and runs all tests that reach them, with classes loaded anew. */
  private Optional<Proof> asAlternative(Solution solution) {
    return compiled(solution, Isolation.FRESH_LOADER, ANY_WORK);
  }

  private Optional<Proof> compiled(Solution solution, Isolation isolation, long work) {
    return patchedProgram(solution).flatMap(patched -> tested(solution, patched, isolation, work));
  }

  /** Credits the proof with the red tests that only the probes' limits kept from passing. */
  private Proof withWhatElsePasses(Proof proof, List<TestResult> failing) {
    Set<TestId> fixed = proof.solution().fixed();
    List<TestId> open =
        failing.stream()
            .filter(red -> red.outcome() == Outcome.FAILED && !fixed.contains(red.id()))
            .map(TestResult::id)
            .limit(Budget.RETRIED_FAILING_TESTS)
            .toList();
    Optional<ProbedProgram> patched =
        open.isEmpty() ? Optional.empty() : patchedProgram(proof.solution());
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

  private Optional<ProbedProgram> patchedProgram(Solution solution) {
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
        return refuse(solution, "it does not compile: " + compiled.errors().get(0).message());
      }
      overlays.add(compiled.overlay());
    }
    return Optional.of(program.withOverlays(overlays));
  }

  private Optional<Proof> tested(
      Solution solution, ProbedProgram patched, Isolation isolation, long work) {
    List<TestId> all = List.copyOf(solution.fixed());
    List<TestId> fixed = work == ANY_WORK ? all : sampler.quickOnceRepaired(all, work);
    List<TestId> passing =
        sampler.sample(reaching(solution), fixed.get(0), Integer.MAX_VALUE, work);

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
            && !staysGreen(patched, sampler.quickOnceRepaired(fixed, Budget.REPEATING_WORK)))) {
      return refuse(solution, "a failing test stays red on the compiled source");
    }
    Optional<TestId> broken =
        sampler.firstBroken(
            seen.stream().filter(o -> o.result().outcome().isRed()).map(Observation::test).toList(),
            tests -> patched.run(tests, List.of(), isolation, true),
            tests -> program.run(tests, List.of(), isolation, true));
    broken.ifPresent(sampler::objected);
    return broken.isPresent()
        ? refuse(solution, "it breaks " + broken.get().fullName())
        : Optional.of(new Proof(solution, green.size(), false));
  }

  /** One green run could be luck. */
  private boolean staysGreen(ProbedProgram patched, List<TestId> fixed) {
    long once = Math.max(1, sampler.warmWork(fixed));
    for (int run = 0; run < Budget.GREEN_REPEATS && run * once <= Budget.REPEATING_WORK; run++) {
      if (!patched.run(fixed, List.of(), Isolation.FRESH_LOADER, true).stream()
          .allMatch(Observation::passed)) {
        return false;
      }
    }
    return true;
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

  private <T> Optional<T> refuse(Solution solution, String why) {
    refused.put(solution.last().change(), why);
    return Optional.empty();
  }
}
