package dev.nopol.repair;

import dev.nopol.result.Patch;
import dev.nopol.search.Fix;
import dev.nopol.search.Parallel;
import dev.nopol.search.SearchContext;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes solutions from the search until one passes every proof, and adds alternatives to it. */
final class Selection {
  private static final int MOST_SEARCHES = 3;
  private static final int MOST_BUILDS = 5;
  private static final Duration TIME_FOR_ALTERNATIVES = Duration.ofSeconds(3);

  private final Session session;
  private final Findings findings;
  private final Supplier<List<TestResult>> failing;
  private final Prover prover;
  private final Explainer explainer;
  private final PatchWriter writer;
  private final ExecutorService threads;

  private final boolean hasBuild;
  private final Set<String> refused = new HashSet<>();
  private int builds;

  Selection(
      Session session,
      Findings findings,
      Supplier<List<TestResult>> failing,
      Prover prover,
      SearchContext setting,
      boolean hasBuild) {
    this.session = session;
    this.findings = findings;
    this.failing = failing;
    this.prover = prover;
    this.explainer = new Explainer(setting, findings);
    this.writer = new PatchWriter(explainer);
    this.threads = setting.threads();

    this.hasBuild = hasBuild;
  }

  /** The proven patches, best first; {@code search} takes a filter of the changes still allowed. */
  List<Patch> choose(Function<Predicate<Change>, List<Solution>> search) {
    for (int attempt = 0; attempt < MOST_SEARCHES && builds < MOST_BUILDS; attempt++) {
      List<Solution> solutions = search.apply(change -> !refused.contains(change.toString()));
      if (solutions.isEmpty()) {
        break;
      }
      findings.phase("validate", "Proving the patch");
      List<Patch> patches = prove(solutions);
      if (!patches.isEmpty()) {
        return patches;
      }
    }
    return List.of();
  }

  private List<Patch> prove(List<Solution> found) {
    for (List<Solution> left = found; !left.isEmpty() && builds < MOST_BUILDS; ) {
      List<Solution> offered = distinct(left);
      Solution best = offered.get(0);
      List<Optional<Prover.Proof>> proofs =
          Parallel.map(
              threads,
              offered,
              s -> s.equals(best) ? prover.inFreshJvm(s, hasBuild) : prover.asAlternative(s));
      List<Solution> failed =
          IntStream.range(0, offered.size())
              .filter(i -> proofs.get(i).isEmpty())
              .mapToObj(offered::get)
              .toList();
      Optional<Prover.Proof> proof =
          proofs
              .get(0)
              .map(held -> prover.withWhatElsePasses(without(held, failed), failing.get()))
              .flatMap(this::confirm);
      if (proof.isPresent()) {
        List<Patch> patches =
            new ArrayList<>(List.of(writer.write(proof.get(), failing.get(), true)));
        proofs.stream()
            .skip(1)
            .flatMap(Optional::stream)
            .forEach(
                other -> patches.add(writer.write(without(other, failed), failing.get(), false)));
        return patches;
      }
      findings.say(
          "Dropped "
              + last(best).change().after()
              + ": "
              + prover.lastRefusal().lines().findFirst().orElse(""));
      List<Solution> dropped = Stream.concat(Stream.of(best), failed.stream()).toList();
      dropped.forEach(solution -> refused.add(last(solution).change().toString()));
      left = left.stream().filter(solution -> !dropped.contains(solution)).toList();
    }
    return List.of();
  }

  private Optional<Prover.Proof> confirm(Prover.Proof proof) {
    if (!hasBuild) {
      return Optional.of(proof);
    }
    findings.phase("confirm", "Running the project's own build on the patch");
    builds++;
    List<TestResult> red = failing.get();
    CompletableFuture<Void> meanwhile =
        CompletableFuture.runAsync(
            () -> {
              // Stands if the time runs out or the user stops the run.
              findings.patches(List.of(writer.write(proof, red, false)));
              // The explainer keeps its answers.
              writer.write(proof, red, true);
            },
            threads);
    Optional<Prover.Proof> confirmed;
    try {
      confirmed = prover.byBuild(proof);
    } finally {
      // Whatever went wrong there will do so again, where it can be reported.
      meanwhile.exceptionally(fault -> null).join();
    }
    findings.patches(List.of());
    findings.phase(
        "validate", confirmed.isPresent() ? "Weighing the evidence" : "Proving the next patch");
    return confirmed;
  }

  /** No two equivalent, and only as many as can be proven without holding up the answer. */
  private List<Solution> distinct(List<Solution> solutions) {
    List<Solution> kept = new ArrayList<>();
    Duration time = Duration.ZERO;
    for (Solution solution : solutions) {
      if (kept.size() < session.maxPatches()
          && kept.stream()
              .noneMatch(other -> explainer.areEquivalent(last(other), last(solution)))) {
        time = kept.isEmpty() ? time : time.plus(prover.testingTime(solution));
        if (time.compareTo(TIME_FOR_ALTERNATIVES) <= 0) {
          kept.add(solution);
        }
      }
    }
    return kept;
  }

  /** The proof with refuted fixes struck from its rivals. */
  private Prover.Proof without(Prover.Proof proof, List<Solution> failed) {
    Set<String> gone = new HashSet<>(refused);
    failed.forEach(solution -> gone.add(last(solution).change().toString()));
    Map<Change, List<Fix>> rivals = new HashMap<>();
    proof
        .solution()
        .rivals()
        .forEach(
            (fix, others) ->
                rivals.put(
                    fix,
                    others.stream()
                        .filter(other -> !gone.contains(other.change().toString()))
                        .toList()));
    return new Prover.Proof(
        new Solution(proof.solution().fixes(), rivals), proof.tests(), proof.buildPassed());
  }

  private static Fix last(Solution solution) {
    return solution.fixes().get(solution.fixes().size() - 1);
  }
}
