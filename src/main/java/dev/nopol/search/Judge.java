package dev.nopol.search;

import dev.nopol.angelic.AngelicValue;
import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Change;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.Trace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges candidates for one action at one site: by the recorded rows first, by runs if need be. */
final class Judge {
  /** Edits this cheap are run even if a sample of the executions says that they change nothing. */
  static final double WORTH_A_RUN = 1.25;

  private static final int MOST_RUNS = 60;

  /** Up to this cost a new clause is run even if it changes what most passing tests do. */
  private static final double PLAIN_CLAUSE = 2.7;

  private final Case known;
  private final PassingRuns passingRuns;
  private final Paths paths;
  private final AngelicValue angelic;
  private final Predicate<Change> undoes;
  private final Site site;
  private final TestId red;
  private int runsBefore;

  Judge(
      Case known,
      PassingRuns passingRuns,
      Paths paths,
      AngelicValue angelic,
      Predicate<Change> undoes) {
    this.undoes = undoes;
    this.known = known;
    this.passingRuns = passingRuns;
    this.paths = paths;
    this.angelic = angelic;
    this.site = known.site();
    this.red = known.goal().test();
  }

  /** Each stage of the search may run the tests as often as the first. */
  void renewRuns() {
    runsBefore = paths.runs();
  }

  /** What the rows hold against a candidate, as a cost; empty if they rule it out. */
  Optional<Double> objection(Candidate candidate) {
    Expr decision = candidate.expr();
    // Handing a test the very answer it expects repairs nothing, unless for an edge case.
    boolean parrots =
        !site.isCondition()
            && site.jumps().get(angelic.action()).origin() == Jump.Origin.EXPECTED_VALUE
            && !(Shapes.isEdgeCase(decision) && site.readsOnlyLocals(decision));
    if (parrots
        || paths
            .foresee(red, decision, candidate.cost() > WORTH_A_RUN)
            .equals(Optional.of(false))) {
      return Optional.empty();
    }
    PassingRuns.Departure departure = passingRuns.departure(decision);
    int changed = departure.changed().size();
    double share = changed == 0 ? 0 : (double) changed / passingRuns.testCount();
    if (candidate.move().isNear()) {
      return Optional.of(
          changed == 0 ? 0 : 0.05 + 0.15 * share + (departure.throwsAnew() ? 0.3 : 0));
    } else if (departure.throwsAnew()
        || throwsInFailingTest(decision)
        || (changed > 3 && share > 0.6 && candidate.cost() > PLAIN_CLAUSE)) {
      return Optional.empty();
    }
    return Optional.of(changed == 0 ? 0 : 0.15 + 0.6 * share);
  }

  /** A test that expects an exception would take the new clause's own for the right one. */
  private boolean throwsInFailingTest(Expr decision) {
    return paths
        .first(red)
        .filter(
            trace ->
                trace.evaluator().truth(decision).thrown().intersects(trace.outcomes().isFalse()))
        .isPresent();
  }

  /** The candidate as a fix, if the failing test meets its goal and no watched test breaks. */
  Optional<Fix> judge(Candidate candidate, double objection, boolean bySolver) {
    Expr decision = candidate.expr();
    Change change = new Change(site, decision, angelic.action());
    if (!site.admits(decision) || !allGood(List.of(red), change, candidate.cost() > WORTH_A_RUN)) {
      return Optional.empty();
    }
    PassingRuns.Departure departure = passingRuns.departure(decision);
    List<TestId> affected =
        Stream.concat(departure.changed().stream(), departure.unclear().stream())
            .distinct()
            .toList();
    if (!allGood(affected, change, false)) {
      known.context().log().refuted();
      return Optional.empty();
    }
    Set<TestId> fixed =
        new LinkedHashSet<>(known.goal().progressSuffices() ? List.of() : List.of(red));
    known.others().stream()
        .filter(other -> allGood(List.of(other), change, candidate.cost() > WORTH_A_RUN))
        .forEach(fixed::add);
    List<Trace> traces =
        Stream.concat(Stream.of(red), fixed.stream())
            .distinct()
            .flatMap(test -> paths.goodUnder(test, decision).stream())
            .toList();
    Fix.Support support =
        new Fix.Support(
            passingRuns.testCount(),
            departure.changed().size(),
            OutcomeCoverage.of(
                change,
                Stream.concat(
                    Stream.of(passingRuns.evaluator()), traces.stream().map(Trace::evaluator))),
            recencyOf(change),
            known.reachedByAll() && !fixed.containsAll(known.others()),
            passingRuns.fullyKnown());
    double cost =
        known.cost()
            + candidate.cost()
            + objection
            + (site.isCondition() ? 0 : change.jump().cost());
    return Optional.of(
        new Fix(
            change,
            candidate,
            cost,
            bySolver,
            fixed,
            angelic.description(),
            support,
            WrongRows.of(change, red, traces, paths.first(red))));
  }

  private Recency recencyOf(Change change) {
    if (undoes.test(change)) {
      return Recency.UNDOES;
    }
    return known.runsRecentChange() && !known.context().scope().recent().touchesMethodOf(site)
        ? Recency.ELSEWHERE
        : Recency.NEITHER;
  }

  private boolean allGood(List<TestId> tests, Change change, boolean boldly) {
    List<TestId> open = new ArrayList<>();
    for (TestId test : tests) {
      Optional<Boolean> foreseen = paths.foresee(test, change.decision(), boldly);
      if (foreseen.isEmpty()) {
        open.add(test);
      } else if (!foreseen.get()) {
        return false;
      }
    }
    // A candidate that gives what a good run needed, or got past the failing test, is seen through.
    boolean promising =
        !tests.contains(red)
            || paths.good(red).stream()
                .anyMatch(good -> good.hasTurnsOf(site.original(), change.decision()));
    boolean mayRun = paths.runs() - runsBefore < (promising ? 3 * MOST_RUNS : MOST_RUNS);
    return open.isEmpty() || (mayRun && paths.run(open, Directive.of(change), true).isEmpty());
  }
}
