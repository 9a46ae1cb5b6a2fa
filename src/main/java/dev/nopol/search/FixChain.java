package dev.nopol.search;

import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The fixes of the rounds so far. The best of each round stands while later ones search.
 *
 * @param rounds each round's fixes, best first
 * @param settled how many of the rounds lead to a green test; the rest only took one further
 */
record FixChain(List<List<Fix>> rounds, int settled) {
  static final FixChain EMPTY = new FixChain(List.of(), 0);

  /** With the best of the fixes, and those of the others that serve the same tests. */
  FixChain then(List<Fix> fixes, TestId wanted) {
    Set<TestId> fixed = fixes.get(0).fixed();
    List<Fix> alike = fixes.stream().filter(fix -> fix.fixed().containsAll(fixed)).toList();
    return new FixChain(
        Stream.concat(rounds.stream(), Stream.of(alike)).toList(),
        fixed.contains(wanted) ? rounds.size() + 1 : settled);
  }

  /** Without the steps that led to no green test. */
  FixChain withoutLooseEnds() {
    return new FixChain(rounds.subList(0, settled), settled);
  }

  int looseEnds() {
    return rounds.size() - settled;
  }

  List<Change> changes() {
    return best().map(Fix::change).toList();
  }

  /** The tests that are green by now. */
  List<TestId> mended() {
    return best().flatMap(fix -> fix.fixed().stream()).toList();
  }

  boolean leavesRoomFor(Change change) {
    return best().noneMatch(fix -> change.collidesWith(fix.change()));
  }

  /** The best fix of every round, and then the same with each other fix of the last round. */
  List<Solution> solutions() {
    if (rounds.isEmpty()) {
      return List.of();
    }
    Map<Change, List<Fix>> rivals = new HashMap<>();
    for (List<Fix> fixes : rounds) {
      fixes.forEach(
          fix ->
              rivals.put(
                  fix.change(),
                  fixes.stream().filter(other -> !other.change().equals(fix.change())).toList()));
    }
    List<Fix> earlier = best().limit(rounds.size() - 1).toList();
    return rounds.get(rounds.size() - 1).stream()
        .map(
            last -> new Solution(Stream.concat(earlier.stream(), Stream.of(last)).toList(), rivals))
        .toList();
  }

  private Stream<Fix> best() {
    return rounds.stream().map(fixes -> fixes.get(0));
  }
}
