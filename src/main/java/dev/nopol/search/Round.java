package dev.nopol.search;

import dev.nopol.angelic.AngelicValue;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Parallel;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.source.Change;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.ProbedProgram;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Searches all sites for fixes of one failing test, in waves from the likeliest on, until nothing
 * that is left could be nearly as cheap as the best fix.
 */
final class Round {
  /** Fixes within this much of the best are its rivals, so the search goes on that far. */
  static final double MARGIN = 0.5;

  /** What the same edit costs once more. */
  private static final double SIBLING = 0.8;

  private static final double DEAREST_FIX = 7.5;
  private static final int WAVE = 6;
  private static final int FRUGAL_WAVE = 2;

  /** A wave holds only work whose fixes could cost about the same. */
  private static final double WAVE_WIDTH = 0.6;

  private static final int MOST_STEPS = 900;
  private static final int MOST_STEPS_AFTER_A_FIX = 72;
  private static final int MOST_ADVANCING_SITES = 16;
  private static final int MOST_SOLVED_SITES = 4;

  private final SearchContext context;
  private final Cases cases;
  private final SiteQueue queue;
  private final Shortlist shortlist;
  private final Goal goal;
  private final Deadline effort;
  private final Set<SiteWork> begun = new LinkedHashSet<>();

  /** The first of the failing tests is the one to fix. */
  Round(
      SearchContext context,
      ProbedProgram program,
      PassingTests sampler,
      List<TestResult> failing,
      List<TestId> mended,
      Predicate<Change> allowed,
      Deadline effort) {
    this.context = context;
    this.effort = effort;
    this.goal = new Goal(failing.get(0), false);
    Suspicion suspicion = new Suspicion(context, goal.red(), failing);
    this.cases = new Cases(context, sampler, suspicion, failing);
    this.queue =
        new SiteQueue(
            context,
            program,
            goal,
            suspicion,
            Expectations.of(failing, context.scope().testClasses()));
    this.shortlist = new Shortlist(sampler, suspicion, failing, mended, allowed);
  }

  ProbedProgram program() {
    return queue.program();
  }

  /** Only finds angelic values, at up to {@code count} sites. */
  void localize(int count) {
    while (begun.size() < count && !effort.passed()) {
      List<SiteWork> wave = queue.take(WAVE, Double.MAX_VALUE, WAVE_WIDTH);
      if (wave.isEmpty()) {
        return;
      }
      Parallel.map(
          context.scope().threads(),
          wave,
          work -> work.force(caseOf(work, goal, effort), firstIsolation()));
      wave.forEach(this::record);
    }
  }

  /** Fixes that turn the test green, cheapest first. */
  List<Fix> fixes() {
    search(goal, effort);
    if (context.scope().synthesizer().search() && !shortlist.isNear()) {
      List<Fix> firstOfSeveral = atSiblings();
      if (!firstOfSeveral.isEmpty()) {
        return firstOfSeveral;
      }
    }
    if (shortlist.fixes().isEmpty()
        && context.scope().synthesizer().search()
        && context.scope().synthesizer().solver()) {
      Deadline share = context.scope().deadline().within(context.scope().effort().dividedBy(4));
      List<SiteWork> open =
          begun.stream()
              .filter(work -> work.angelicValue().isPresent())
              .limit(MOST_SOLVED_SITES)
              .toList();
      Parallel.map(
              context.scope().threads(), open, work -> work.solve(caseOf(work, goal, share), share))
          .forEach(shortlist::addAll);
      shortlist.verify(queue.program(), goal);
    }
    return shortlist.fixes();
  }

  /** Fixes that only take the test past its present failure, for when it meets several faults. */
  List<Fix> steps() {
    queue.restartWith(
        begun.stream()
            .filter(SiteWork::onlyAdvances)
            .limit(MOST_ADVANCING_SITES)
            .map(SiteWork::afresh)
            .toList());
    search(
        new Goal(goal.red(), true),
        context.scope().deadline().within(context.scope().effort().dividedBy(4)));
    return shortlist.fixes();
  }

  /** The first of the edits that sibling sites need together; later rounds find the others. */
  private List<Fix> atSiblings() {
    for (List<Change> changes :
        Siblings.find(
            begun.stream().map(SiteWork::site).toList(),
            queue.program(),
            goal,
            context.scope().deadline().within(context.scope().effort().dividedBy(8)))) {
      Change first = changes.get(0);
      if (changes.stream().anyMatch(this::sufficesAlone)) {
        continue;
      }
      SiteWork work =
          begun.stream().filter(each -> each.site().equals(first.site())).findFirst().orElseThrow();
      List<Change> others =
          Stream.concat(queue.program().standing().stream(), changes.stream().skip(1)).toList();
      Case known =
          cases.of(work, goal, queue.program().withChanges(others), context.scope().deadline());
      AngelicValue value =
          new AngelicValue(
              Directive.of(first),
              "together with " + Wording.count(changes.size() - 1, "sibling condition"));
      Optional<Fix> fix =
          new SiteStudy(known, List.of(value), false)
              .search(bound() - MARGIN - SIBLING).stream().findFirst();
      if (fix.isPresent()) {
        return List.of(fix.get().checked(Set.of(), fix.get().support().exercise(), false));
      }
    }
    return List.of();
  }

  private boolean sufficesAlone(Change change) {
    return goal.isMetBy(
        queue
            .program()
            .run(goal.test(), List.of(Directive.of(change)), Isolation.SHARED_LOADER)
            .result());
  }

  /** The fixes that need no sibling. */
  List<Fix> singleFixes() {
    return shortlist.fixes();
  }

  private void search(Goal wanted, Deadline limit) {
    int stepsLeft = MOST_STEPS;
    Deadline until = limit;
    Deadline leisure = limit.within(limit.remaining().dividedBy(4));
    while (queue.hasWorkBelow(bound())) {
      if (stepsLeft <= 0 || until.passed()) {
        context.log().cutShort();
        return;
      }
      if (leisure.passed() && shortlist.fixes().isEmpty()) {
        queue.hurry();
      }
      double bound = bound();
      // Where each run is long, no site waits behind another, or outlasts the time for rivals.
      boolean frugal = wanted.red().failsAfterLongWork();
      List<SiteWork> wave = queue.take(frugal ? FRUGAL_WAVE : WAVE, bound, WAVE_WIDTH);
      Deadline stop = frugal ? until : limit;
      Parallel.map(
              context.scope().threads(),
              wave,
              work -> step(caseOf(work, wanted, stop), work, bound))
          .forEach(shortlist::addAll);
      for (SiteWork work : wave) {
        if (!wanted.progressSuffices()) {
          record(work);
        }
        if (!work.isDone()) {
          queue.add(work);
        }
      }
      shortlist.verify(queue.program(), wanted);
      Debug.log(() -> "shortlist " + shortlist.fixes());
      stepsLeft -= wave.size();
      if (bound() < bound) {
        stepsLeft = Math.min(stepsLeft, MOST_STEPS_AFTER_A_FIX * (shortlist.isNear() ? 1 : 3));
        until = until.within(context.scope().effort().dividedBy(shortlist.isNear() ? 8 : 4));
      }
    }
  }

  private List<Fix> step(Case known, SiteWork work, double bound) {
    long start = System.nanoTime();
    try {
      List<Fix> fixes = work.step(known, firstIsolation(), bound);
      if (known.until().passed()) {
        context.log().cutShort();
      }
      Debug.log(
          () -> work + ", " + (System.nanoTime() - start) / 1_000_000 + " ms, fixes " + fixes);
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

  private double bound() {
    return shortlist.fixes().stream()
        .mapToDouble(fix -> fix.cost() + MARGIN)
        .min()
        .orElse(DEAREST_FIX);
  }

  private Isolation firstIsolation() {
    return queue.anyStateful() ? Isolation.FRESH_LOADER : Isolation.SHARED_LOADER;
  }

  private Case caseOf(SiteWork work, Goal wanted, Deadline until) {
    return cases.of(work, wanted, queue.program(), until);
  }
}
