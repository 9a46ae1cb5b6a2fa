package dev.nopol.search;

import dev.nopol.result.TraceRow;
import dev.nopol.rules.Candidate;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A change that turned failing tests green under probes, and broke no passing test that was tried.
 *
 * @param candidate its decision, with the cost of the edit alone
 * @param baseCost the cost of the edit, the place and the objections of passing tests
 * @param angelicValue what first showed that the site can help
 * @param rows executions that the old code got wrong
 */
public record Fix(
    Change change,
    Candidate candidate,
    double baseCost,
    boolean bySolver,
    Set<TestId> fixed,
    String angelicValue,
    Support support,
    List<TraceRow> rows) {
  static final Comparator<Fix> CHEAPEST_FIRST =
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
      OutcomeCoverage exercise,
      Recency recency,
      boolean leavesRed,
      Set<TestId> unaffected) {}

  /** The whole cost, with what the tests leave unexercised or red. */
  public double cost() {
    return baseCost
        + (undoes() ? 0 : support.exercise().cost(candidate.move()))
        + (support.leavesRed() ? Suspicion.PARTIAL : 0);
  }

  /** Whether it restores the project's own code, which owes nothing to the tests' gaps. */
  public boolean undoes() {
    return support.recency() == Recency.UNDOES;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s (%.2f, edit %.2f)", change, cost(), candidate.cost());
  }

  /** This fix as more tests have shown it to be. */
  Fix checked(Set<TestId> tests, OutcomeCoverage exercise, boolean leavesRed) {
    Support wider =
        new Support(
            support.passingTests(),
            support.changedTests(),
            exercise,
            support.recency(),
            leavesRed,
            support.unaffected());
    return new Fix(change, candidate, baseCost, bySolver, tests, angelicValue, wider, rows);
  }

  public Site site() {
    return change.site();
  }
}
