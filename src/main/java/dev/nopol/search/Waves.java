package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Parallel;
import dev.nopol.base.UserException;
import dev.nopol.scoring.Limits;
import dev.nopol.search.site.SiteCase;
import dev.nopol.search.site.SiteWork;
import dev.nopol.source.Site;
import dev.nopol.trace.ProbedProgram;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Works through a queue of sites in parallel waves, until nothing left could rival the best fix.
 */
final class Waves {
  private final SearchContext context;
  private final SiteCases cases;
  private final Shortlist shortlist;
  private final Function<Site, ProbedProgram> programs;
  private final Allowance round;
  private final Set<SiteWork> begun = new LinkedHashSet<>();

  /** The work that has gone into steps that could only give a {@code low} patch. */
  private long spentOnLowProspects;

  Waves(
      SearchContext context,
      SiteCases cases,
      Shortlist shortlist,
      Function<Site, ProbedProgram> programs,
      Allowance round) {
    this.round = round;
    this.context = context;
    this.cases = cases;
    this.shortlist = shortlist;
    this.programs = programs;
  }

  /** The sites that were tried, in that order. */
  List<SiteWork> begun() {
    return List.copyOf(begun);
  }

  /**
   * Takes up the work whose fixes could cost less than {@code reach}; false if it was cut short.
   */
  boolean run(SiteQueue queue, Goal goal, double reach, Allowance allowance) {
    int stepsLeft = Budget.STEPS_IN_A_ROUND;
    Allowance left = allowance;
    double known = Limits.DEAREST_FIX;
    // Where each run is long, no site waits behind another, or outlasts the work for rivals.
    boolean frugal = goal.red().failsAfterLongWork();
    while (queue.hasWorkBelow(Math.min(reach, shortlist.bound()))) {
      double bound = shortlist.bound();
      if (bound < known) {
        known = bound;
        stepsLeft =
            Math.min(
                stepsLeft,
                shortlist.isNear() ? Budget.STEPS_AFTER_A_NEAR_EDIT : Budget.STEPS_AFTER_A_FIX);
        left = left.part(shortlist.isNear() ? Budget.FOR_RIVALS_OF_A_NEAR_EDIT : Budget.FOR_RIVALS);
      }
      if (stepsLeft <= 0 || left.isSpent() || isSettled(goal)) {
        return false;
      } else if (shortlist.fixes().isEmpty()
          && round.spent() > round.workOf(Budget.BEFORE_HURRYING)) {
        queue.hurry();
      }
      List<SiteWork> wave =
          queue.take(
              frugal ? Budget.SITES_IN_A_FRUGAL_WAVE : Budget.SITES_IN_A_WAVE,
              Math.min(reach, bound),
              Limits.WAVE_WIDTH);
      List<SiteWork> promising = wave.stream().filter(work -> isWorthItsWork(work, goal)).toList();
      if (isTiredOfLowProspects() && promising.size() < wave.size()) {
        context.log().cutShort();
        wave = promising;
      }
      long before = left.spent();
      // A step that has begun may finish, unless its runs are long.
      Allowance forSteps = frugal ? left : left.extra(1);
      each(
          wave,
          goal,
          forSteps,
          (work, at) ->
              work.step(
                  at,
                  queue.firstIsolation(),
                  work.site().isValue() ? Math.min(reach, bound) : bound));
      spentOnLowProspects +=
          (left.spent() - before) * (wave.size() - promising.size()) / Math.max(1, wave.size());
      wave.stream().filter(work -> !work.isDone()).forEach(queue::add);
      stepsLeft -= wave.size();
    }
    return true;
  }

  /** Few conditions have an angelic value, and their plain clauses take little work. */
  private boolean isWorthItsWork(SiteWork work, Goal goal) {
    return work.isAtABestPlace() || work.awaitsPlainClauses() || !prospects(goal).areLow(work);
  }

  /** Where each run is long, a mended slip ends the search, as hardly any rival could beat it. */
  boolean isSettled(Goal goal) {
    return goal.red().failsAfterLongWork() && shortlist.mendsASlip();
  }

  Prospects prospects(Goal goal) {
    return new Prospects(goal.red(), cases.failing().size() == 1, context.log().places());
  }

  /** Once there is a fix, even a doubtful rival counts against it, so all work goes on. */
  boolean isTiredOfLowProspects() {
    return shortlist.fixes().isEmpty()
        && spentOnLowProspects > round.workOf(Budget.FOR_LOW_PROSPECTS);
  }

  /** Does one step at each site, side by side, and shortlists the fixes. */
  void each(
      List<SiteWork> wave,
      Goal goal,
      Allowance allowance,
      BiFunction<SiteWork, SiteCase, List<Fix>> step) {
    Overlap overlap = context.scope().overlap();
    if (overlap.calledOff().getAsBoolean()) {
      return;
    }
    List<Map.Entry<SiteWork, SiteCase>> steps =
        wave.stream()
            .map(
                work ->
                    Map.entry(work, cases.of(work, goal, programs.apply(work.site()), allowance)))
            .toList();
    Parallel.map(
            context.scope().threads(), steps, one -> guarded(one.getKey(), one.getValue(), step))
        .forEach(shortlist::addAll);
    if (!goal.progressSuffices()) {
      wave.forEach(this::record);
    }
    shortlist.verify(site -> programs.apply(site).spending(allowance), goal);
    Debug.log(() -> "shortlist after " + allowance.spentInAll() + " units: " + shortlist.fixes());
    shortlist.leader().ifPresent(overlap.leads());
  }

  private List<Fix> guarded(
      SiteWork work, SiteCase known, BiFunction<SiteWork, SiteCase, List<Fix>> step) {
    long start = System.nanoTime();
    try {
      List<Fix> fixes =
          step.apply(work, known).stream().filter(context.scope().recent()::admits).toList();
      if (known.allowance().isSpent()) {
        context.log().cutShort();
      }
      Debug.log(
          () ->
              work
                  + ", "
                  + Duration.ofNanos(System.nanoTime() - start).toMillis()
                  + " ms, work "
                  + known.allowance().spent()
                  + ", fixes "
                  + fixes);
      return fixes;
    } catch (OutOfTime | UserException | UncheckedIOException endsTheRun) {
      throw endsTheRun;
    } catch (RuntimeException fault) {
      // Another site may still hold the fix.
      context.log().problem(work.site() + " could not be searched: " + Debug.describe(fault));
      return List.of();
    }
  }

  private void record(SiteWork work) {
    begun.add(work);
    context.log().tried(work.site());
    work.angelicValue().ifPresent(value -> context.log().angelic(work.site(), value.description()));
  }
}
