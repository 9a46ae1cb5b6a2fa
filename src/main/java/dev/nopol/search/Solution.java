package dev.nopol.search;

import dev.nopol.patch.Proposal;
import dev.nopol.testing.TestId;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fixes that together make one patch.
 *
 * @param rounds for each fault, the fix that was chosen, and then the others that did as well
 */
public record Solution(List<List<Fix>> rounds) {
  /** One solution for each fix of the last round. */
  static List<Solution> eachOf(List<List<Fix>> earlier, List<Fix> last) {
    return last.stream()
        .map(
            chosen ->
                Stream.concat(
                    Stream.of(chosen), last.stream().filter(fix -> !fix.isSameAs(chosen))))
        .map(
            round ->
                new Solution(Stream.concat(earlier.stream(), Stream.of(round.toList())).toList()))
        .toList();
  }

  public List<Fix> fixes() {
    return rounds.stream().map(round -> round.get(0)).toList();
  }

  /** The fix of the last round, in which the solutions of one search differ. */
  public Fix last() {
    return rounds.get(rounds.size() - 1).get(0);
  }

  public Proposal proposal() {
    return Proposal.joined(fixes().stream().map(Fix::proposal).toList());
  }

  /** The other fixes that did as well as one of this solution's, cheapest first. */
  public List<Fix> rivalsOf(Fix fix) {
    return rounds.stream()
        .filter(round -> round.get(0).isSameAs(fix))
        .flatMap(round -> round.stream().skip(1))
        .toList();
  }

  public Solution withoutRival(Fix refuted) {
    return new Solution(
        rounds.stream()
            .map(
                round ->
                    Stream.concat(
                            round.stream().limit(1),
                            round.stream().skip(1).filter(rival -> !rival.isSameAs(refuted)))
                        .toList())
            .toList());
  }

  /** This solution, and then those of its first rounds alone that turn a test green. */
  public Stream<Solution> shortenings() {
    return IntStream.iterate(rounds.size(), count -> count > 0, count -> count - 1)
        .mapToObj(count -> new Solution(rounds.subList(0, count)))
        .filter(part -> part.rounds.size() == rounds.size() || !part.last().fixed().isEmpty());
  }

  /** This solution, with further tests credited to its last fix. */
  public Solution alsoFixing(List<TestId> tests) {
    List<List<Fix>> credited = new ArrayList<>(rounds);
    List<Fix> round = new ArrayList<>(credited.remove(rounds.size() - 1));
    round.set(0, last().alsoFixing(tests));
    credited.add(round);
    return new Solution(credited);
  }

  public Set<TestId> fixed() {
    Set<TestId> fixed = new LinkedHashSet<>();
    fixes().forEach(fix -> fixed.addAll(fix.fixed()));
    return fixed;
  }
}
