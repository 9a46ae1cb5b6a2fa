package dev.nopol.proof;

import dev.nopol.base.Budget;
import dev.nopol.search.Solution;
import dev.nopol.search.TestFacts;
import dev.nopol.source.Change;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What proofs have turned down so far, which the next search or proof starts from.
 *
 * @param changes the refused changes, as text, since each search makes its sites anew
 * @param last why the latest solution was refused; empty if none was
 * @param builds how often the project's build has been asked
 */
public record Refusals(Set<String> changes, String last, TestFacts facts, int builds) {
  public static final Refusals NONE = new Refusals(Set.of(), "", TestFacts.NONE, 0);

  Refusals with(Solution solution, String why) {
    Set<String> all = new HashSet<>(changes);
    all.add(solution.last().change().toString());
    return new Refusals(Set.copyOf(all), why, facts, builds);
  }

  /** Refuses further solutions, and keeps the latest reason. */
  public Refusals alsoOf(List<Solution> solutions) {
    Refusals all = this;
    for (Solution solution : solutions) {
      all = all.with(solution, last);
    }
    return all;
  }

  public Refusals because(String why) {
    return new Refusals(changes, why, facts, builds);
  }

  public Refusals knowing(TestFacts newer) {
    return new Refusals(changes, last, newer, builds);
  }

  public Refusals afterABuild() {
    return new Refusals(changes, last, facts, builds + 1);
  }

  public boolean allowAnotherBuild() {
    return builds < Budget.BUILDS;
  }

  /** The solutions that are not refused, with the refused fixes struck from their rivals. */
  public List<Solution> sift(List<Solution> solutions) {
    return solutions.stream()
        .filter(
            solution ->
                solution.changes().stream().map(Change::toString).noneMatch(changes::contains))
        .map(solution -> solution.withoutRivals(changes))
        .toList();
  }
}
