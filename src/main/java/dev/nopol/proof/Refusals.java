package dev.nopol.proof;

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
 */
public record Refusals(Set<String> changes, String last, TestFacts facts) {
  public static final Refusals NONE = new Refusals(Set.of(), "", TestFacts.NONE);

  Refusals with(Solution solution, String why) {
    Set<String> all = new HashSet<>(changes);
    all.add(solution.last().change().toString());
    return new Refusals(Set.copyOf(all), why, facts);
  }

  public Refusals because(String why) {
    return new Refusals(changes, why, facts);
  }

  public Refusals knowing(TestFacts newer) {
    return new Refusals(changes, last, newer);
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
