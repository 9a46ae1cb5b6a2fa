package dev.nopol.evidence;

import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.generators.SolverAnswers;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.proof.Proof;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.result.Rival;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a patch of a proven solution, with its rating and the evidence for it. */
public final class PatchWriter {
  private static final int MOST_NAMED_TESTS = 1000;

  private final Explainer explainer;
  private final Reviewer reviewer;

  public PatchWriter(Explainer explainer, Reviewer reviewer) {
    this.explainer = explainer;
    this.reviewer = reviewer;
  }

  /** A patch for the first proof, and for each other that is worth offering. */
  public List<Patch> write(List<Proof> proofs, List<TestResult> failing) {
    List<Patch> patches = new ArrayList<>();
    for (Proof proof : proofs) {
      boolean isBest = patches.isEmpty();
      // Of two patches that differ, one at least is wrong.
      Rating rating = reviewer.rate(proof.solution(), failing).andIf(!isBest, Finding.NOT_THE_BEST);
      if (isBest || rating.isWorthOffering()) {
        patches.add(write(proof, rating, failing, isBest));
      }
    }
    return patches;
  }

  /** The best patch while the build still runs, without what the solver has to say of it. */
  public Patch draft(Proof proof, List<TestResult> failing) {
    return write(
        proof, reviewer.rate(proof.solution()).andIf(true, Finding.UNCONFIRMED), failing, false);
  }

  private Patch write(Proof proof, Rating rating, List<TestResult> failing, boolean explained) {
    Proposal text = proof.text();
    List<Fix> fixes = proof.solution().fixes();
    return new Patch(
        text.edits(),
        text.diff(),
        text.charset().name(),
        fixes.stream().anyMatch(fix -> fix.proposal().generator().equals(SolverAnswers.NAME))
            ? "smt"
            : "search",
        rating.confidence(),
        Math.round(fixes.stream().mapToDouble(Fix::cost).sum() * 100) / 100.0,
        evidence(proof, rating, failing, explained),
        rating.probability(),
        text.generator(),
        rating.features().named());
  }

  private Evidence evidence(
      Proof proof, Rating rating, List<TestResult> failing, boolean explained) {
    Solution solution = proof.solution();
    Set<TestId> fixed = solution.fixed();
    List<Fix.Probed> probed =
        solution.fixes().stream().flatMap(fix -> fix.byProbe().stream()).toList();
    Optional<Fix.Probed> last = solution.last().byProbe();
    Optional<Change> toExplain = last.filter(unused -> explained).map(Fix.Probed::change);
    ChallengeOutcome challenge = reviewer.challengeOf(solution);
    List<String> doubts =
        Stream.concat(rating.doubts().stream(), proof.reservations().stream()).toList();
    List<String> reasons =
        Stream.of(
                doubts.stream(),
                probed.stream().map(fix -> fix.candidate().move().sentence()),
                rating.supports().stream())
            .flatMap(Function.identity())
            .distinct()
            .toList();
    return new Evidence(
        names(fixed.stream()),
        names(failing.stream().map(TestResult::id).filter(test -> !fixed.contains(test))),
        proof.tests(),
        proof.buildPassed(),
        last.map(Fix.Probed::angelicValue).orElse(null),
        reasons,
        probed.stream().flatMap(fix -> fix.rows().stream()).toList(),
        toExplain
            .filter(unused -> solution.fixes().size() == 1)
            .map(explainer::difference)
            .orElse(null),
        Optional.ofNullable(challenge.testToAdd())
            .or(() -> toExplain.map(change -> explainer.testToAdd(change, rivalChanges(solution))))
            .orElse(null),
        solution.fixes().stream().allMatch(Fix::restores),
        doubts,
        solution.fixes().stream()
            .flatMap(fix -> reviewer.closeRivals(solution, fix).stream())
            .map(PatchWriter::rival)
            .toList(),
        challenge.sentences());
  }

  private List<Change> rivalChanges(Solution solution) {
    return reviewer.rivals(solution, solution.last()).stream()
        .flatMap(rival -> rival.byProbe().stream())
        .map(Fix.Probed::change)
        .toList();
  }

  private static Rival rival(Fix fix) {
    Replacement edit = fix.proposal().replacements().get(0);
    String code =
        fix.byProbe()
            .filter(probed -> probed.site().isStatement())
            .map(Fix.Probed::change)
            .map(
                guard ->
                    "if ("
                        + edit.after()
                        + ") "
                        + (guard.isPrecondition() ? "{ ... }" : guard.jump().describe()))
            .orElse(edit.after());
    return new Rival(edit.file().name(), edit.lines().start(), code);
  }

  private static List<String> names(Stream<TestId> tests) {
    return tests.map(TestId::fullName).distinct().limit(MOST_NAMED_TESTS).toList();
  }
}
