package dev.nopol.search;

import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fixes that together make one patch.
 *
 * @param rivals for the change of each fix, the other fixes that did as well, cheapest first
 */
public record Solution(List<Fix> fixes, Map<Change, List<Fix>> rivals) {
  public List<Change> changes() {
    return fixes.stream().map(Fix::change).toList();
  }

  /** The fix of the last round, in which the solutions of one search differ. */
  public Fix last() {
    return fixes.get(fixes.size() - 1);
  }

  /** This solution without the rivals whose changes read as one of {@code refuted}. */
  public Solution withoutRivals(Set<String> refuted) {
    Map<Change, List<Fix>> left = new HashMap<>();
    rivals.forEach(
        (fix, others) ->
            left.put(
                fix,
                others.stream()
                    .filter(other -> !refuted.contains(other.change().toString()))
                    .toList()));
    return new Solution(fixes, left);
  }

  /** This solution, and then those of its first rounds alone that turn a test green. */
  public Stream<Solution> shortenings() {
    return IntStream.iterate(fixes.size(), count -> count > 0, count -> count - 1)
        .mapToObj(count -> new Solution(fixes.subList(0, count), rivals))
        .filter(
            shorter -> shorter.fixes().size() == fixes.size() || !shorter.last().fixed().isEmpty());
  }

  public double cost() {
    return fixes.stream().mapToDouble(Fix::cost).sum();
  }

  /** This solution, with further tests credited to its last fix. */
  public Solution alsoFixing(List<TestId> tests) {
    List<Fix> credited = new ArrayList<>(fixes);
    Fix last = credited.remove(credited.size() - 1);
    Set<TestId> fixed = new LinkedHashSet<>(last.fixed());
    fixed.addAll(tests);
    credited.add(last.checked(fixed, last.support().coverage(), last.support().leavesRed()));
    return new Solution(credited, rivals);
  }

  public Set<TestId> fixed() {
    Set<TestId> fixed = new LinkedHashSet<>();
    fixes.forEach(fix -> fixed.addAll(fix.fixed()));
    return fixed;
  }
}
