package dev.nopol.evidence;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Wording;
import dev.nopol.proof.OfferedText;
import dev.nopol.proof.Proof;
import dev.nopol.result.Confidence;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.rules.Shapes;
import dev.nopol.search.Fix;
import dev.nopol.search.Solution;
import dev.nopol.source.Jump;
import dev.nopol.testing.Failure;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a patch of a proven solution, with its confidence and the evidence for it. */
public final class PatchWriter {

  private static final int MOST_NAMED_TESTS = 1000;

  private final Explainer explainer;

  public PatchWriter(Explainer explainer) {
    this.explainer = explainer;
  }

  /** One patch for each proof, the best first. */
  public List<Patch> write(List<Proof> proofs, List<TestResult> failing) {
    return IntStream.range(0, proofs.size())
        .mapToObj(i -> write(proofs.get(i), failing, i == 0))
        .toList();
  }

  /** A patch that is not the best is at most medium: one of them at least must be wrong. */
  public Patch write(Proof proof, List<TestResult> failing, boolean best) {
    Solution solution = proof.solution();
    Set<TestId> fixed = solution.fixed();
    List<String> stillFailing =
        names(failing.stream().map(TestResult::id).filter(test -> !fixed.contains(test)));
    Confidence confidence = best ? Confidence.HIGH : Confidence.MEDIUM;
    Set<String> reasons = new LinkedHashSet<>();
    boolean crashed =
        failing.stream().filter(red -> fixed.contains(red.id())).anyMatch(PatchWriter::crashed);
    for (Fix fix : solution.fixes()) {
      boolean throwing =
          fix.site().isStatement()
              && fix.change().jump().origin() == Jump.Origin.EXPECTED_EXCEPTION;
      Rating rating = Rating.of(fix, rivals(solution, fix), crashed || throwing);
      confidence = Collections.min(List.of(confidence, rating.confidence()));
      reasons.addAll(rating.reasons());
    }
    boolean onlyNear = solution.fixes().stream().allMatch(fix -> fix.candidate().move().isNear());
    if (solution.fixes().size() > 1
        && solution.fixes().stream()
                .map(fix -> Shapes.outline(fix.change().decision()))
                .distinct()
                .count()
            > 1) {
      boolean plain = confidence == Confidence.HIGH || onlyNear;
      confidence = plain ? confidence : Confidence.LOW;
      reasons.add(
          plain
              ? "Each of its edits is small."
              : "It takes several different edits, and one fault elsewhere may explain them all.");
    }
    if (!stillFailing.isEmpty()) {
      // A doubtful new clause that serves only some of the tests most likely treats a symptom.
      confidence =
          confidence == Confidence.HIGH || (confidence == Confidence.MEDIUM && onlyNear)
              ? Confidence.MEDIUM
              : Confidence.LOW;
      reasons.add(
          "The patch is partial: it leaves "
              + Wording.count(stillFailing.size(), "test")
              + " red.");
    }
    reasons.addAll(proof.reservations());
    Fix last = solution.fixes().get(solution.fixes().size() - 1);
    Evidence evidence =
        new Evidence(
            names(fixed.stream()),
            stillFailing,
            proof.tests(),
            proof.buildPassed(),
            last.angelicValue(),
            List.copyOf(reasons),
            solution.fixes().stream().flatMap(fix -> fix.rows().stream()).toList(),
            best && solution.fixes().size() == 1 ? explainer.difference(last) : null,
            best ? explainer.testToAdd(last, rivals(solution, last)) : null,
            solution.fixes().stream().allMatch(Fix::undoes));
    OfferedText text = proof.text();
    return new Patch(
        text.edits(),
        text.diff(),
        text.charset().name(),
        solution.fixes().stream().anyMatch(Fix::bySolver) ? "smt" : "search",
        confidence,
        Math.round(solution.cost() * 100) / 100.0,
        evidence);
  }

  private List<Fix> rivals(Solution solution, Fix fix) {
    return solution.rivals().getOrDefault(fix.change(), List.of()).stream()
        .filter(rival -> !explainer.areEquivalent(fix, rival))
        .toList();
  }

  /** Whether the code under test threw or hung, rather than an assertion failing. */
  private static boolean crashed(TestResult red) {
    Failure failure = red.failure();
    return failure == null || failure.cause() != null || !Goal.isAssertion(failure);
  }

  private static List<String> names(Stream<TestId> tests) {
    return tests.map(TestId::fullName).limit(MOST_NAMED_TESTS).toList();
  }
}
