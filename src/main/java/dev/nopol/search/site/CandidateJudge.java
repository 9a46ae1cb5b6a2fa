package dev.nopol.search.site;

import dev.nopol.angelic.AngelicValue;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Change;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.Trace;
import dev.nopol.trace.WrongRows;
import dev.nopol.trial.Fix;
import dev.nopol.trial.OutcomeCoverage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges candidates for one action at one site: by the recorded rows first, by runs if need be. */
final class CandidateJudge {
  /**
   * A far-fetched new clause is not run if it changes more passing tests than this, and this share.
   */
  private static final int FEW_TESTS = 3;

  private static final double MOST_TESTS = 0.6;

  private final SiteTests known;
  private final PassingRuns passingRuns;
  private final KnownPaths paths;
  private final AngelicValue angelic;
  private final boolean exitMatters;
  private final Runnable refuted;
  private final Site site;
  private final TestId red;

  private int vetted;

  /**
   * {@code refuted} is told of each candidate that turns the failing test green and a passing one
   * red.
   */
  CandidateJudge(
      SiteTests known,
      PassingRuns passingRuns,
      KnownPaths paths,
      AngelicValue angelic,
      boolean exitMatters,
      Runnable refuted) {
    this.exitMatters = exitMatters;
    this.refuted = refuted;
    this.known = known;
    this.passingRuns = passingRuns;
    this.paths = paths;
    this.angelic = angelic;
    this.site = known.site();
    this.red = known.goal().test();
  }

  /** What the rows hold against a candidate; empty if they rule it out. */
  Optional<Features> objection(Candidate candidate) {
    known.allowance().spend(++vetted % Budget.VETTED_CANDIDATES_PER_UNIT == 0 ? 1 : 0);
    Expr decision = candidate.expr();
    // Handing a test the very answer it expects repairs nothing, unless for an edge case.
    boolean parrots =
        !site.isCondition()
            && site.jumps().get(angelic.action()).origin() == Jump.Origin.EXPECTED_VALUE
            && !(Shapes.isEdgeCase(decision) && site.readsOnlyLocals(decision));
    if (parrots
        || paths.foresee(red, decision, !candidate.mendsASlip()).equals(Optional.of(false))) {
      return Optional.empty();
    }
    PassingRuns.Departure departure = passingRuns.departure(decision);
    int changed = departure.changed().size();
    double share = shareOf(departure);
    if (candidate.move().isNear()) {
      return Optional.of(
          changed == 0
              ? Features.NONE
              : Features.of(Feature.CHANGES_PASSING_TESTS)
                  .and(Feature.SHARE_OF_PASSING_TESTS, share)
                  .andIf(departure.throwsAnew(), Feature.THROWS_ANEW));
    } else if (departure.throwsAnew()
        || throwsInFailingTest(decision)
        || (changed > FEW_TESTS
            && share > MOST_TESTS
            && candidate.cost() > Limits.CLAUSE_WORTH_A_RUN)) {
      return Optional.empty();
    }
    return Optional.of(ofAnInvention(departure));
  }

  private Features ofAnInvention(PassingRuns.Departure departure) {
    return departure.changed().isEmpty()
        ? Features.NONE
        : Features.of(Feature.INVENTION_CHANGES_PASSING_TESTS)
            .and(Feature.INVENTION_SHARE_OF_PASSING_TESTS, shareOf(departure));
  }

  private double shareOf(PassingRuns.Departure departure) {
    return (double) departure.changed().size() / Math.max(1, passingRuns.testCount());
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
  Optional<Fix> judge(Candidate candidate, Features objection) {
    Expr decision = candidate.expr();
    Change change = new Change(site, decision, angelic.action());
    if (!site.admits(decision) || !allGood(List.of(red), change, !candidate.mendsASlip())) {
      return Optional.empty();
    }
    PassingRuns.Departure departure = passingRuns.departure(decision);
    List<TestId> affected =
        Stream.concat(departure.changed().stream(), departure.unclear().stream())
            .distinct()
            .toList();
    if (!allGood(affected, change, false)) {
      refuted.run();
      return Optional.empty();
    }
    Set<TestId> fixed =
        new LinkedHashSet<>(known.goal().progressSuffices() ? List.of() : List.of(red));
    known.others().stream()
        .filter(other -> allGood(List.of(other), change, !candidate.mendsASlip()))
        .forEach(fixed::add);
    List<Trace> traces =
        Stream.concat(Stream.of(red), fixed.stream())
            .distinct()
            .flatMap(test -> paths.goodUnder(test, decision).stream())
            .toList();
    Fix.Probed probed =
        new Fix.Probed(
            known.edits(),
            candidate,
            OutcomeCoverage.of(
                change,
                Stream.concat(
                    Stream.of(passingRuns.evaluator()), traces.stream().map(Trace::evaluator))),
            angelic.description(),
            WrongRows.of(change, red, traces, paths.first(red)),
            passingRuns.testCount(),
            passingRuns.fullyKnown(),
            exitMatters);
    boolean restores = known.restores().test(change);
    Features circumstances =
        known
            .place()
            .and(objection)
            .andIf(restores && !objection.has(Feature.WAS_THERE_BEFORE), Feature.WAS_THERE_BEFORE)
            .and(
                site.isCondition() && !restores
                    ? DroppedCase.of(
                        site.original(), candidate, traces, passingRuns, ofAnInvention(departure))
                    : Features.NONE)
            .and(site.isStatement() ? change.jump().features() : Features.NONE);
    return Optional.of(Fix.of(probed, circumstances, fixed, known.leavesRed(fixed)));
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
    boolean mayRun =
        paths.runs() < (promising ? Budget.PROMISING_CANDIDATE_RUNS : Budget.CANDIDATE_RUNS);
    return open.isEmpty() || (mayRun && paths.run(open, Directive.of(change), true).isEmpty());
  }
}
