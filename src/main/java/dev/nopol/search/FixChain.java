package dev.nopol.search;

import dev.nopol.patch.Proposal;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.Fix;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The fixes of the rounds so far. The best of each round stands while later ones search.
 *
 * @param rounds each round's fixes, best first
 * @param settled how many of the rounds lead to a green test; the rest only took one further
 */
record FixChain(List<List<Fix>> rounds, int settled) {
  static final FixChain EMPTY = new FixChain(List.of(), 0);

  /**
   * With the fixes of a further round. If some need none of the steps that led to them, those steps
   * only hid the fault, and go.
   */
  FixChain then(List<Fix> fixes, TestId wanted, Function<Site, ProbedProgram> programs) {
    FixChain shorter = withoutLooseEnds();
    List<Fix> alone =
        fixes.stream()
            .filter(
                fix -> looseEnds() > 0 && fix.fixed().contains(wanted) && !fix.changes().isEmpty())
            .filter(
                fix ->
                    mends(
                        fix,
                        programs.apply(fix.changes().get(0).site()).withChanges(shorter.changes())))
            .toList();
    return alone.isEmpty() ? then(fixes, wanted) : shorter.then(alone, wanted);
  }

  /** With the best of the fixes, and those of the others that serve the same tests. */
  private FixChain then(List<Fix> fixes, TestId wanted) {
    Set<TestId> fixed = fixes.get(0).fixed();
    List<Fix> alike = fixes.stream().filter(fix -> fix.fixed().containsAll(fixed)).toList();
    return new FixChain(
        Stream.concat(rounds.stream(), Stream.of(alike)).toList(),
        fixed.contains(wanted) ? rounds.size() + 1 : settled);
  }

  private static boolean mends(Fix fix, ProbedProgram program) {
    List<Directive> changed = fix.changes().stream().map(Directive::of).toList();
    return program.run(List.copyOf(fix.fixed()), changed, Isolation.FRESH_LOADER, true).stream()
        .allMatch(Observation::passed);
  }

  /** The best fix of the last round. */
  Fix latest() {
    return rounds.get(rounds.size() - 1).get(0);
  }

  /** Without the steps that led to no green test. */
  FixChain withoutLooseEnds() {
    return new FixChain(rounds.subList(0, settled), settled);
  }

  int looseEnds() {
    return rounds.size() - settled;
  }

  List<Change> changes() {
    return best().flatMap(fix -> fix.changes().stream()).toList();
  }

  List<Fix> fixes() {
    return best().toList();
  }

  /** The tests that are green by now. */
  List<TestId> mended() {
    return best().flatMap(fix -> fix.fixed().stream()).toList();
  }

  boolean leavesRoomFor(Proposal proposal) {
    return best()
        .flatMap(fix -> fix.proposal().replacements().stream())
        .noneMatch(taken -> proposal.replacements().stream().anyMatch(taken::sharesALineWith));
  }

  /** The best fix of every round, and then the same with each other fix of the last round. */
  List<Solution> solutions() {
    int last = rounds.size() - 1;
    return last < 0 ? List.of() : Solution.eachOf(rounds.subList(0, last), rounds.get(last));
  }

  private Stream<Fix> best() {
    return rounds.stream().map(fixes -> fixes.get(0));
  }
}
