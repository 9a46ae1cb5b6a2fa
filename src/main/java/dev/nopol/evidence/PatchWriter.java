package dev.nopol.evidence;

import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.proof.OfferedText;
import dev.nopol.proof.Proof;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.result.Rival;
import dev.nopol.scoring.Rating;
import dev.nopol.scoring.Reason;
import dev.nopol.search.Fix;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a patch of a proven solution, with its rating and the evidence for it. */
public final class PatchWriter {
  private static final int MOST_NAMED_TESTS = 1000;

  private final Explainer explainer;
  private final Rater rater;

  public PatchWriter(Explainer explainer, Rater rater) {
    this.explainer = explainer;
    this.rater = rater;
  }

  /** A patch for the first proof, and for each other that is worth offering. */
  public List<Patch> write(List<Proof> proofs, List<TestResult> failing) {
    return IntStream.range(0, proofs.size())
        .filter(
            i -> i == 0 || rater.rate(proofs.get(i).solution(), failing, false).isWorthOffering())
        .mapToObj(i -> write(proofs.get(i), failing, i == 0))
        .toList();
  }

  public Patch write(Proof proof, List<TestResult> failing, boolean best) {
    return write(proof, rater.rate(proof.solution(), failing, best), failing, best);
  }

  /** The best patch while the build still runs, without what the solver has to say of it. */
  public Patch draft(Proof proof, List<TestResult> failing) {
    return write(proof, rater.rateUnconfirmed(proof.solution(), failing), failing, false);
  }

  private Patch write(Proof proof, Rating rating, List<TestResult> failing, boolean explained) {
    Solution solution = proof.solution();
    OfferedText text = proof.text();
    return new Patch(
        text.edits(),
        text.diff(),
        text.charset().name(),
        solution.fixes().stream().anyMatch(Fix::bySolver) ? "smt" : "search",
        rating.confidence(),
        Math.round(solution.cost() * 100) / 100.0,
        evidence(proof, rating, failing, explained),
        rating.probability(),
        null,
        Map.of());
  }

  private Evidence evidence(
      Proof proof, Rating rating, List<TestResult> failing, boolean explained) {
    Solution solution = proof.solution();
    Set<TestId> fixed = solution.fixed();
    Fix last = solution.last();
    ChallengeOutcome challenge = rater.challengeOf(last);
    List<String> doubts =
        Stream.concat(
                rating.reasons().stream().filter(Reason::isDoubt).map(Reason::sentence),
                proof.reservations().stream())
            .toList();
    List<String> reasons =
        Stream.of(
                doubts.stream(),
                solution.fixes().stream().map(fix -> fix.candidate().move().sentence()),
                rating.reasons().stream().map(Reason::sentence))
            .flatMap(Function.identity())
            .distinct()
            .toList();
    return new Evidence(
        names(fixed.stream()),
        names(failing.stream().map(TestResult::id).filter(test -> !fixed.contains(test))),
        proof.tests(),
        proof.buildPassed(),
        last.angelicValue(),
        reasons,
        solution.fixes().stream().flatMap(fix -> fix.rows().stream()).toList(),
        explained && solution.fixes().size() == 1 ? explainer.difference(last) : null,
        explained && challenge.testToAdd() == null
            ? explainer.testToAdd(last, rater.rivals(solution, last))
            : challenge.testToAdd(),
        solution.fixes().stream().allMatch(Fix::undoes),
        doubts,
        solution.fixes().stream()
            .flatMap(fix -> rater.closeRivals(solution, fix).stream())
            .map(PatchWriter::rival)
            .toList(),
        challenge.sentences());
  }

  private static Rival rival(Fix fix) {
    Change change = fix.change();
    String code =
        !fix.site().isStatement()
            ? change.after()
            : "if ("
                + change.after()
                + ") "
                + (change.isPrecondition() ? "{ ... }" : change.jump().describe());
    return new Rival(fix.site().file().name(), fix.site().line(), code);
  }

  private static List<String> names(Stream<TestId> tests) {
    return tests.map(TestId::fullName).distinct().limit(MOST_NAMED_TESTS).toList();
  }
}
