package dev.nopol.search;

import dev.nopol.testing.TestResult;
import java.util.List;

/**
 * What a search found.
 *
 * @param solutions best first; if none fixes every test, those that fix most
 */
public record SearchOutcome(List<Solution> solutions, SearchReport report, TestFacts facts) {
  public boolean mendsAll(List<TestResult> failing) {
    return solutions.stream()
        .map(Solution::fixed)
        .anyMatch(fixed -> failing.stream().map(TestResult::id).allMatch(fixed::contains));
  }
}
