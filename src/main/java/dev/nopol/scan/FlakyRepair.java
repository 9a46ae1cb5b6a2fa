package dev.nopol.scan;

import dev.nopol.base.Shard;
import dev.nopol.baseline.Baseline;
import dev.nopol.repair.Aim;
import dev.nopol.repair.Pipeline;
import dev.nopol.repair.RepairContext;
import dev.nopol.repair.Request;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.smt.Solver;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Variation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Hands the tests that always fail, and the red runs of those that a condition decides, to the
 * repair pipeline. A patch must then hold in runs that the search never saw.
 */
final class FlakyRepair {
  private static final int MOST_ATTEMPTS = 3;

  /** The pipeline's result, and those of its patches that were proven. */
  record Mended(Result repair, List<Patch> patches) {}

  private final ScannedProject scanned;
  private final Baseline baseline;
  private final List<FlakyCause> diagnoses;
  private final LuckProof proof;
  private final PinnedBench bench;
  private final Map<TestId, TestResult> results = new LinkedHashMap<>();
  private final Set<TestId> toRepair = new HashSet<>();

  FlakyRepair(
      ScannedProject scanned,
      Baseline baseline,
      Variations variations,
      List<FlakyCause> diagnoses,
      List<TestId> alwaysRed) {
    this.scanned = scanned;
    this.baseline = baseline;
    this.diagnoses = diagnoses;
    proof = new LuckProof(scanned, variations, diagnoses);
    bench = new PinnedBench(scanned.bench);
    toRepair.addAll(alwaysRed);
  }

  /** Empty if there is nothing that a patch could help. */
  Optional<Mended> run() {
    if (toRepair.isEmpty()
        && diagnoses.stream().allMatch(diagnosis -> diagnosis.samples() == null)) {
      return Optional.empty();
    }
    baseline
        .results()
        .forEach(result -> results.put(result.id(), bench.pin(new Sample(Variation.NONE, result))));
    diagnoses.forEach(this::add);
    try (Solver solver = Solver.find(scanned.session.solver())) {
      for (int attempt = 1; ; attempt++) {
        Result repair = repair(solver);
        if (repair.patches().isEmpty()) {
          return Optional.of(new Mended(repair, List.of()));
        }
        scanned.journal.phase("prove", "Running the patched tests until luck is ruled out");
        LuckProof.Answer best = proof.check(repair.patches().get(0));
        if (best.proven() != null) {
          Stream<Patch> others =
              repair.patches().stream()
                  .skip(1)
                  .map(patch -> proof.check(patch).proven())
                  .filter(Objects::nonNull);
          return Optional.of(
              new Mended(repair, Stream.concat(Stream.of(best.proven()), others).toList()));
        }
        if (best.counterexamples().isEmpty() || attempt == MOST_ATTEMPTS) {
          scanned.journal.note(
              "A patch turned the recorded red runs green, but did not hold over enough new runs to rule out luck.");
          return Optional.of(new Mended(repair, List.of()));
        }
        best.counterexamples().forEach(this::add);
      }
    }
  }

  private Result repair(Solver solver) {
    try (RepairContext context =
        new RepairContext(scanned.session, scanned.project, bench, solver)) {
      return new Pipeline(unsharded(scanned.request), scanned.journal, new Aim.ToRepair())
          .repair(context, baseline.replacedBy(bench, List.copyOf(results.values()), toRepair));
    }
  }

  private void add(FlakyCause diagnosis) {
    TestId test = diagnosis.track().test();
    Samples samples = diagnosis.samples();
    results.remove(test);
    if (samples == null) {
      // Counted as red and not to be repaired, it is no witness, and the build may fail on it.
      results.put(test, new TestResult(test, Outcome.FAILED, null, 0, 0, new int[0], new byte[0]));
    } else {
      samples.red().forEach(this::add);
      samples.green().forEach(this::add);
    }
  }

  private void add(Sample sample) {
    TestResult pinned = bench.pin(sample);
    results.put(pinned.id(), pinned);
    if (pinned.outcome().isRed()) {
      toRepair.add(pinned.id());
    }
  }

  /** A scan is split by tests, so each shard searches all sites for its own. */
  private static Request unsharded(Request r) {
    return new Request(
        r.directory(),
        r.repo(),
        r.commit(),
        r.tests(),
        r.reports(),
        r.since(),
        r.timeout(),
        r.jobs(),
        r.maxPatches(),
        r.solver(),
        r.synthesizer(),
        Shard.WHOLE,
        r.config(),
        r.javaHome(),
        r.buildArguments(),
        r.classpath(),
        r.sources(),
        r.testSources());
  }
}
