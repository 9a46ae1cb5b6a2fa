package dev.nopol.proof;

import dev.nopol.base.Budget;
import dev.nopol.base.Parallel;
import dev.nopol.search.Solution;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.CompiledTrial;
import dev.nopol.trial.TestSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves solutions on the real patched source, compiled and run in our test JVMs. */
public final class CompiledProof {
  private static final long ANY_WORK = Long.MAX_VALUE;

  private final CompiledTrial trial;
  private final TestSampler sampler;
  private final List<TestResult> failing;

  public CompiledProof(CompiledTrial trial, List<TestResult> failing) {
    this.trial = trial;
    this.sampler = trial.sampler();
    this.failing = failing;
  }

  /**
   * Proves the first solution, and as many of the others as can be without holding up the answer.
   *
   * @param buildFollows whether the project's build will run every test on the first anyway, in a
   *     fresh JVM
   */
  public ProofOutcome prove(List<Solution> ranked, boolean buildFollows, ExecutorService threads) {
    List<Solution> offered = affordable(ranked);
    Isolation forTheBest = buildFollows ? Isolation.FRESH_LOADER : Isolation.FRESH_JVM;
    long workForTheBest = buildFollows ? Budget.SAMPLE_BEFORE_THE_BUILD : ANY_WORK;
    List<ProofOutcome> outcomes =
        Parallel.map(
            threads,
            IntStream.range(0, offered.size()).boxed().toList(),
            rank ->
                rank == 0
                    ? prove(offered.get(0), true, forTheBest, workForTheBest)
                    : prove(offered.get(rank), false, Isolation.FRESH_LOADER, ANY_WORK));
    List<ProofOutcome.Refutation> refuted =
        outcomes.stream().flatMap(outcome -> outcome.refuted().stream()).toList();
    return new ProofOutcome(
        outcomes.stream()
            .filter(unused -> outcomes.get(0).held())
            .flatMap(outcome -> outcome.proofs().stream())
            .map(proof -> withoutRivals(proof, refuted))
            .toList(),
        refuted);
  }

  private static Proof withoutRivals(Proof proof, List<ProofOutcome.Refutation> refuted) {
    Solution solution = proof.solution();
    for (ProofOutcome.Refutation each : refuted) {
      solution = solution.withoutRival(each.solution().last());
    }
    return Proof.of(solution, proof.tests());
  }

  private List<Solution> affordable(List<Solution> ranked) {
    List<Solution> kept = new ArrayList<>(ranked.subList(0, 1));
    long work = 0;
    for (Solution alternative : ranked.subList(1, ranked.size())) {
      work +=
          trial.reaching(alternative.fixes()).stream().mapToLong(sampler::workOf).sum()
              + sampler.warmWork(alternative.fixed());
      if (work <= Budget.WORK_FOR_ALTERNATIVES) {
        kept.add(alternative);
      }
    }
    return kept;
  }

  private ProofOutcome prove(Solution solution, boolean isTheBest, Isolation isolation, long work) {
    CompiledTrial.Compiled compiled = trial.compile(solution.proposal());
    ProbedProgram patched = compiled.program();
    if (patched == null) {
      return refuted(solution, "it does not compile: " + compiled.error());
    }

    List<TestId> all = List.copyOf(solution.fixed());
    List<TestId> fixed = work == ANY_WORK ? all : sampler.quickOnceRepaired(all, work);
    List<TestId> passing =
        sampler.sample(trial.reaching(solution.fixes()), fixed.get(0), Integer.MAX_VALUE, work);
    List<Observation> seen =
        patched.run(
            Stream.concat(fixed.stream(), passing.stream()).toList(), List.of(), isolation, false);
    List<TestId> green = passedAmong(seen);
    // An alternative's failing tests have passed in the search too, and the best is repeated.
    if (!Set.copyOf(green).containsAll(fixed) || (isTheBest && !staysGreen(patched, fixed))) {
      return refuted(solution, "a failing test stays red on the compiled source");
    }
    Optional<TestId> broken =
        trial.firstBroken(
            seen.stream().filter(o -> o.result().outcome().isRed()).map(Observation::test).toList(),
            patched,
            isolation);
    if (broken.isPresent()) {
      return refuted(solution, "it breaks " + broken.get().fullName());
    }
    List<TestId> more = isTheBest ? whatElsePasses(solution, patched) : List.of();
    return new ProofOutcome(
        List.of(Proof.of(solution.alsoFixing(more), green.size() + more.size())), List.of());
  }

  /** The red tests that only the probes' limits kept from passing. */
  private List<TestId> whatElsePasses(Solution solution, ProbedProgram patched) {
    Set<TestId> fixed = solution.fixed();
    List<TestId> open =
        failing.stream()
            .filter(red -> red.outcome() == Outcome.FAILED && !fixed.contains(red.id()))
            .map(TestResult::id)
            .limit(Budget.RETRIED_FAILING_TESTS)
            .toList();
    return passedAmong(patched.run(open, List.of(), Isolation.FRESH_JVM, false));
  }

  /** One green run could be luck. */
  private boolean staysGreen(ProbedProgram patched, List<TestId> fixed) {
    List<TestId> quick = sampler.quickOnceRepaired(fixed, Budget.REPEATING_WORK);
    long once = Math.max(1, sampler.warmWork(quick));
    for (int run = 0; run < Budget.GREEN_REPEATS && run * once <= Budget.REPEATING_WORK; run++) {
      if (!patched.run(quick, List.of(), Isolation.FRESH_LOADER, true).stream()
          .allMatch(Observation::passed)) {
        return false;
      }
    }
    return true;
  }

  private static List<TestId> passedAmong(List<Observation> runs) {
    return runs.stream().filter(Observation::passed).map(Observation::test).toList();
  }

  private static ProofOutcome refuted(Solution solution, String why) {
    return new ProofOutcome(List.of(), List.of(new ProofOutcome.Refutation(solution, why)));
  }
}
