package dev.nopol.search;

import dev.nopol.result.TraceRow;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Change;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A change that turned failing tests green under probes, and broke no passing test that was tried.
 *
 * @param candidate its decision, with the features of the edit alone
 * @param circumstances the features of the place, the exit and the objections of passing tests
 * @param angelicValue what first showed that the site can help
 * @param rows executions that the old code got wrong
 */
public record Fix(
    Change change,
    Candidate candidate,
    Features circumstances,
    boolean bySolver,
    Set<TestId> fixed,
    String angelicValue,
    Support support,
    List<TraceRow> rows) {
  public static final Comparator<Fix> CHEAPEST_FIRST =
      Comparator.comparingDouble(Fix::cost).thenComparing(fix -> fix.change().toString());

  /**
   * What the recorded executions say about a fix.
   *
   * @param passingTests how many passing tests were watched at the site
   * @param changedTests in how many of those it decides otherwise than the old code
   * @param leavesRed whether it leaves a test red though every failing test reaches its site
   * @param unaffected passing tests that need not be run again, as their every execution is known
   */
  public record Support(
      int passingTests,
      int changedTests,
      OutcomeCoverage coverage,
      Recency recency,
      boolean leavesRed,
      Set<TestId> unaffected) {}

  /** All that is known of it, with what the tests leave unexercised or red. */
  public Features features() {
    return candidate
        .features()
        .and(circumstances)
        .and(undoes() ? Features.NONE : support.coverage().gaps(candidate.move()))
        .andIf(support.leavesRed(), Feature.LEAVES_A_TEST_RED);
  }

  public double cost() {
    return features().cost();
  }

  /** Whether it brings in a test that the code did not have. */
  public boolean invents() {
    return !candidate.move().isNear();
  }

  /** By how much its edit costs more than one that the code around it suggests. */
  public double excess() {
    Move move = candidate.move();
    return undoes()
        ? 0
        : candidate.cost()
            - (move.isNear()
                ? Limits.PLAIN_NEAR_EDIT
                : move == Move.GUARD ? Limits.PLAIN_GUARD : Limits.PLAIN_CLAUSE);
  }

  boolean isPlain() {
    return excess() <= 0;
  }

  /** Whether it is a new condition that no test takes both ways. */
  public boolean hasOneOutcome() {
    return !undoes() && !site().isValue() && !support.coverage().hasBothOutcomes();
  }

  /** Whether it is a guard with the exception that a failing test waits for. */
  public boolean throwsWhatIsExpected() {
    return site().isStatement() && change.jump().origin() == Jump.Origin.EXPECTED_EXCEPTION;
  }

  Fix and(Feature feature) {
    return new Fix(
        change,
        candidate,
        circumstances.and(feature),
        bySolver,
        fixed,
        angelicValue,
        support,
        rows);
  }

  /** Whether it restores the project's own code, which owes nothing to the tests' gaps. */
  public boolean undoes() {
    return support.recency() == Recency.UNDOES;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s, %.2f, edit %.2f)",
        change,
        candidate.rule(),
        cost(),
        candidate.cost());
  }

  /** This fix as more tests have shown it to be. */
  Fix checked(Set<TestId> tests, OutcomeCoverage coverage, boolean leavesRed) {
    Support wider =
        new Support(
            support.passingTests(),
            support.changedTests(),
            coverage,
            support.recency(),
            leavesRed,
            support.unaffected());
    return new Fix(change, candidate, circumstances, bySolver, tests, angelicValue, wider, rows);
  }

  public Site site() {
    return change.site();
  }
}
