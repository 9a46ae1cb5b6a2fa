package dev.nopol.search;

import dev.nopol.angelic.AngelicValue;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Wording;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;
import dev.nopol.search.site.SiteCase;
import dev.nopol.search.site.SiteStudy;
import dev.nopol.search.site.SiteWork;
import dev.nopol.smt.SmtSynthesizer;
import dev.nopol.source.Change;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.ProbedProgram;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The search for fixes of one failing test: every cheap edit first, and deeper ones after. */
final class Round {
  private final SearchContext context;
  private final Goal goal;
  private final Allowance allowance;
  private final double handicap;
  private final Expectation expectation;
  private final SiteCases cases;
  private final Shortlist shortlist;
  private final Waves waves;

  /** Conditions and statements. Values have probes of their own, which few searches need. */
  private final SiteQueue decisions;

  private final SiteQueue values;

  /** The first of the failing tests is the one to fix, and {@code earlier} holds meanwhile. */
  Round(
      SearchContext context,
      ProbedProgram bare,
      List<TestResult> failing,
      FixChain earlier,
      Predicate<Change> allowed,
      Allowance allowance) {
    this.context = context;
    this.goal = new Goal(failing.get(0), false);
    this.allowance = allowance;
    Suspicion suspicion = new Suspicion(context, goal.red(), failing);
    this.handicap = suspicion.handicap();
    this.expectation = Expectations.of(failing, context.scope().testClasses());
    ProbedProgram program = bare.withChanges(earlier.changes()).spending(allowance);
    Map<Boolean, Set<SiteKind>> kinds =
        context.scope().kinds().stream()
            .collect(Collectors.partitioningBy(SiteKind.VALUE::equals, Collectors.toSet()));
    this.decisions =
        new SiteQueue(
            context,
            kinds.getOrDefault(false, Set.of()),
            program,
            allowance,
            goal,
            suspicion,
            expectation);
    this.values =
        new SiteQueue(
            context,
            kinds.getOrDefault(true, Set.of()),
            program,
            allowance,
            goal,
            suspicion,
            expectation);
    this.cases = new SiteCases(context, suspicion, failing);
    this.shortlist =
        new Shortlist(
            context.sampler(),
            suspicion,
            failing,
            earlier.mended(),
            allowed.and(earlier::leavesRoomFor));
    this.waves = new Waves(context, cases, shortlist, this::programFor, allowance);
  }

  /** The program that has the site's probe. */
  ProbedProgram programFor(Site site) {
    return (site.isValue() ? values : decisions).program();
  }

  /** Only finds angelic values. */
  void localize() {
    while (waves.begun().size() < Budget.LOCALIZED_SITES && !allowance.isSpent()) {
      List<SiteWork> wave =
          decisions.take(Budget.SITES_IN_A_WAVE, Double.MAX_VALUE, Limits.WAVE_WIDTH);
      if (wave.isEmpty()) {
        return;
      }
      waves.each(
          wave,
          goal,
          allowance,
          (work, known) -> {
            work.force(known, decisions.firstIsolation());
            return List.of();
          });
    }
  }

  /** Fixes that turn the test green, cheapest first. */
  List<Fix> fixes() {
    Synthesizer synthesizer = context.scope().synthesizer();
    Allowance forCheapEdits = allowance.part(Budget.FOR_CHEAP_CONDITIONS);
    Allowance forValues = allowance.extra(Budget.FOR_VALUES);
    // Most faults are at the likeliest places, so those get every plain edit before others get any.
    decisions.keepWithin(handicap + Limits.FIRST_PLACES);
    values.keepWithin(
        handicap + Limits.FIRST_PLACES + dev.nopol.scoring.Scorer.cost(Feature.VALUE_SITE));
    tryNearEdits(forCheapEdits, forValues);
    waves.run(
        decisions, goal, handicap + Limits.FAR_CLAUSES, allowance.extra(Budget.FOR_FIRST_CLAUSES));
    decisions.widen();
    values.widen();
    Optional<Allowance> forRivals =
        shortlist.fixes().stream()
            .findFirst()
            .map(best -> allowance.extra(Budget.FOR_RIVALS_AT_OTHER_PLACES));
    tryNearEdits(forRivals.orElse(forCheapEdits), forRivals.orElse(forValues));
    // However much the cheap edits took, clauses and guards get their turn.
    Allowance forTheRest = forRivals.orElseGet(() -> allowance.restOr(Budget.FOR_CLAUSES_AT_LEAST));
    if (!waves.run(decisions, goal, Limits.DEAREST_FIX, forTheRest)) {
      context.log().cutShort();
    }
    if (context.scope().recent().looksMeant()) {
      return shortlist.fixes();
    } else if (synthesizer.search() && synthesizer.solver() && !waves.isSettled(goal)) {
      solve(Budget.SITES_SOLVED_QUICKLY, SmtSynthesizer.Depth.QUICK);
    }
    List<Fix> firstOfSeveral =
        synthesizer.search() && !shortlist.isNear() ? atSiblings() : List.of();
    if (!firstOfSeveral.isEmpty()) {
      return firstOfSeveral;
    } else if (shortlist.fixes().isEmpty() && synthesizer.search() && synthesizer.solver()) {
      solve(Budget.SITES_SOLVED_IN_DEPTH, SmtSynthesizer.Depth.FULL);
    }
    return shortlist.fixes();
  }

  private void tryNearEdits(Allowance forConditions, Allowance forValues) {
    waves.run(decisions, goal, handicap + Limits.CHEAP_CONDITION_FIX, forConditions);
    if (context.scope().synthesizer().search() && !shortlist.mendsASlip()) {
      waves.run(values, goal, handicap + Limits.DEAREST_VALUE_FIX, forValues);
    }
  }

  /** Of what {@link #fixes} found, those that need no sibling. */
  List<Fix> singleFixes() {
    return shortlist.fixes();
  }

  /**
   * Fixes that only take the test past its present failure, for when it meets several faults.
   * Nearly any early exit does that, so a guard counts only where the failure calls for one. No
   * test has turned green to vouch for a step, so it must be plain.
   */
  List<Fix> steps() {
    decisions.restartWith(
        waves.begun().stream()
            .filter(SiteWork::onlyAdvances)
            .filter(work -> !work.site().isStatement() || expectation.callsForAGuard())
            .limit(Budget.ADVANCING_SITES)
            .map(SiteWork::afresh)
            .toList());
    waves.run(
        decisions,
        new Goal(goal.red(), true),
        Limits.DEAREST_FIX,
        allowance.extra(Budget.FOR_PARTIAL_STEPS));
    return shortlist.fixes().stream().filter(Fix::isPlain).toList();
  }

  /** The paper's synthesis, at the best sites that have an angelic value. */
  private void solve(int sites, SmtSynthesizer.Depth depth) {
    boolean tired =
        depth.equals(SmtSynthesizer.Depth.FULL)
            && (allowance.isSpent() || waves.isTiredOfLowProspects());
    List<SiteWork> open =
        waves.begun().stream()
            .filter(
                work ->
                    work.angelicValue().isPresent()
                        && !work.site().isValue()
                        && work.leastCost() < shortlist.bound())
            .filter(work -> !(tired && waves.prospects(goal).areLowInDepth(work)))
            .sorted(Comparator.comparingDouble(SiteWork::leastCost))
            .limit(sites)
            .toList();
    waves.each(
        open,
        goal,
        allowance.extra(Budget.FOR_THE_SOLVER),
        (work, known) -> work.solve(known, depth));
  }

  /** The first of the edits that sibling sites need together; later rounds find the others. */
  private List<Fix> atSiblings() {
    List<SiteWork> begun = waves.begun();
    Allowance share = allowance.extra(Budget.FOR_SIBLINGS);
    ProbedProgram program = decisions.program().spending(share);
    for (List<Change> changes :
        Siblings.find(begun.stream().map(SiteWork::site).toList(), program, goal, share)) {
      Change first = changes.get(0);
      if (changes.stream().anyMatch(this::sufficesAlone)) {
        continue;
      }
      SiteWork work =
          begun.stream().filter(each -> each.site().equals(first.site())).findFirst().orElseThrow();
      List<Change> others =
          Stream.concat(program.standing().stream(), changes.stream().skip(1)).toList();
      SiteCase known =
          cases.of(work, goal, program.withChanges(others), allowance.extra(Budget.FOR_SIBLINGS));
      AngelicValue value =
          new AngelicValue(
              Directive.of(first),
              "together with " + Wording.count(changes.size() - 1, "sibling condition"));
      double bound =
          shortlist.bound()
              - Limits.RIVAL_MARGIN
              - dev.nopol.scoring.Scorer.cost(Feature.FURTHER_SIBLING);
      Optional<Fix> fix =
          new SiteStudy(known, List.of(value), false).search(bound).stream().findFirst();
      if (fix.isPresent()) {
        return List.of(fix.get().checked(Set.of(), fix.get().support().coverage(), false));
      }
    }
    return List.of();
  }

  private boolean sufficesAlone(Change change) {
    return goal.isMetBy(
        decisions
            .program()
            .run(goal.test(), List.of(Directive.of(change)), Isolation.SHARED_LOADER)
            .result());
  }
}
