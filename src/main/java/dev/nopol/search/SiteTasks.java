package dev.nopol.search;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Scorer;
import dev.nopol.search.site.BlindTrial;
import dev.nopol.search.site.ConditionSearch;
import dev.nopol.search.site.CostRange;
import dev.nopol.search.site.SiteTests;
import dev.nopol.search.site.ValueSearch;
import dev.nopol.source.Site;
import dev.nopol.trial.Fix;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tasks at a place, and what follows each. Forcing comes first; an angelic value then lets the
 * generators in, each at the least that its fixes can cost.
 */
final class SiteTasks {
  private final RoundTests tests;
  private final TrialTasks trials;
  private final SearchLog log;
  private final Synthesizer synthesizer;

  /** No fix is looked for at this cost or above. */
  private final double ceiling;

  private final Set<Place> advancing = ConcurrentHashMap.newKeySet();

  /** Work at a place on the fixes within a range of costs. */
  private interface RangedStep {
    Reached run(SiteTests at, CostRange range);
  }

  /** How far a step came, and what follows it. */
  private record Reached(double cost, List<Task> next) {}

  SiteTasks(RoundTests tests, TrialTasks trials, SearchLog log, double ceiling) {
    this.tests = tests;
    this.trials = trials;
    this.log = log;
    this.synthesizer = tests.scope().synthesizer();
    this.ceiling = ceiling;
  }

  RoundTests tests() {
    return tests;
  }

  TrialTasks trials() {
    return trials;
  }

  /** The first task at a place. */
  List<Task> at(Place place) {
    return switch (place.site().kind()) {
      case CONDITION -> force(Task.Kind.FORCE_CONDITION, place, Limits.LEAST_EDIT);
      case STATEMENT -> force(Task.Kind.FORCE_EXIT, place, leastInvention(place));
      case VALUE -> editValue(place);
    };
  }

  List<Task> atSiblings(List<Place> places) {
    return synthesizer.search() ? trials.atSiblings(places) : List.of();
  }

  /** The places where some outcome lets the test get further, though none makes it pass. */
  List<Place> advancing() {
    return advancing.stream()
        .sorted(Comparator.comparingDouble(Place::cost).thenComparing(place -> place.site().id()))
        .toList();
  }

  private List<Task> force(Task.Kind kind, Place place, double leastEdit) {
    return once(
        kind,
        place,
        leastEdit,
        at -> {
          AngelicSearch.Finding finding =
              new AngelicSearch(
                      at.program(),
                      place.site(),
                      at.goal(),
                      at.unforced(),
                      tests.firstIsolation(place.site()),
                      at.allowance())
                  .run();
          if (!finding.values().isEmpty()) {
            return generators(place, finding.values(), false);
          } else if (finding.progress()) {
            advancing.add(place);
          }
          return place.site().isCondition() && !finding.exhaustive() && synthesizer.asksAny()
              ? tryBlind(place, finding.progress())
              : List.of();
        });
  }

  /** An edit may decide just the sequence of outcomes that forcing did not hit on. */
  private List<Task> tryBlind(Place place, boolean advances) {
    AtomicBoolean found = new AtomicBoolean();
    Function<Optional<AngelicValue>, List<Task>> follow =
        value -> {
          advancing.removeIf(each -> value.isPresent() && each.equals(place));
          return value.isPresent() && !found.getAndSet(true)
              ? generators(place, List.of(value.get()), true)
              : List.of();
        };
    List<Task> next =
        new ArrayList<>(
            once(
                Task.Kind.TRY_BLIND,
                place,
                Limits.BLIND_EDITS,
                at -> follow.apply(BlindTrial.ofEdits(at, Budget.BLIND_RUNS, ceiling))));
    if (advances && synthesizer.search()) {
      next.addAll(
          once(
              Task.Kind.TRY_BLIND,
              place,
              Limits.BLIND_CLAUSES,
              at -> found.get() ? List.of() : follow.apply(BlindTrial.ofClauses(at, ceiling))));
    }
    return next;
  }

  /** {@code anEditPasses} spares the quick check of whether recording the site would pay. */
  private List<Task> generators(Place place, List<AngelicValue> values, boolean anEditPasses) {
    noteAngelic(place, values.get(0).description());
    List<Task> next = new ArrayList<>();
    if (synthesizer.search()) {
      if (place.site().isCondition()) {
        next.addAll(editCondition(place, values, anEditPasses));
      }
      next.addAll(invent(place, values));
    }
    if (synthesizer.solver()) {
      SearchScope scope = tests.scope();
      next.addAll(
          once(
              Task.Kind.SOLVE,
              place,
              synthesizer.search() ? leastInvention(place) + Limits.SOLVER_AFTER_THE_RULES : 0,
              at ->
                  trials.verify(
                      new ConditionSearch(at, values, true, log::refuted)
                          .solve(scope.solver(), scope.deadline()))));
    }
    return next;
  }

  private List<Task> editCondition(Place place, List<AngelicValue> values, boolean anEditPasses) {
    return ranged(
        Task.Kind.EDIT_CONDITION,
        place,
        Limits.LEAST_EDIT,
        ceiling,
        (at, range) ->
            // Where each run is long, the check costs as much as the recording that it is to spare.
            anEditPasses
                    || at.goal().red().failsAfterLongWork()
                    || BlindTrial.ofEdits(at, Budget.NEAR_RUNS, range.to()).isPresent()
                ? upToItsRivals(
                    new ConditionSearch(at, values, false, log::refuted).find(range), range)
                : new Reached(range.to(), List.of()));
  }

  /** New clauses or guards: the plain ones, and in a later task the others. */
  private List<Task> invent(Place place, List<AngelicValue> values) {
    double plain = place.cost() + Limits.PLAIN_FIX;
    return ranged(
        place.site().isCondition() ? Task.Kind.ADD_CLAUSE : Task.Kind.ADD_GUARD,
        place,
        leastInvention(place),
        ceiling,
        (at, range) -> {
          CostRange now =
              range.from() < plain
                  ? new CostRange(range.from(), Math.min(plain, range.to()))
                  : range;
          return upToItsRivals(new ConditionSearch(at, values, true, log::refuted).find(now), now);
        });
  }

  /**
   * The variants, a stretch of costs at a time, so that those of other statements get their turn.
   */
  private List<Task> editValue(Place place) {
    List<Double> costs =
        place.site().variants().stream()
            .map(variant -> place.cost() + variant.features().cost())
            .toList();
    return ranged(
        Task.Kind.EDIT_VALUE,
        place,
        costs.get(0) - place.cost(),
        Math.min(ceiling, Math.nextUp(costs.get(costs.size() - 1))),
        (at, range) -> {
          double to =
              Math.min(
                  range.to(), Math.max(range.from(), costs.get(0)) + Limits.STRETCH_OF_VARIANTS);
          List<Fix> fixes =
              new ValueSearch(at, tests.firstIsolation(place.site()))
                  .find(new CostRange(range.from(), to));
          fixes.stream()
              .flatMap(fix -> fix.byProbe().stream())
              .findFirst()
              .ifPresent(first -> noteAngelic(place, first.angelicValue()));
          return new Reached(to, trials.verify(fixes));
        });
  }

  private Reached upToItsRivals(List<Fix> fixes, CostRange range) {
    return new Reached(ConditionSearch.limitAfter(fixes, range), trials.verify(fixes));
  }

  private static double leastInvention(Place place) {
    Site site = place.site();
    return site.isCondition()
        ? Scorer.cost(Feature.ADDED_CLAUSE, Feature.NULL_CHECK)
        : Scorer.cost(Feature.NEW_GUARD, Feature.NULL_CHECK) + site.jumps().get(0).cost();
  }

  private void noteAngelic(Place place, String value) {
    if (!tests.goal().progressSuffices()) {
      log.angelic(place, value);
    }
  }

  private List<Task> once(
      Task.Kind kind, Place place, double leastEdit, Function<SiteTests, List<Task>> step) {
    return task(kind, place, place.cost() + leastEdit, (at, bound) -> step.apply(at));
  }

  private List<Task> ranged(
      Task.Kind kind, Place place, double leastEdit, double to, RangedStep step) {
    CostRange all = new CostRange(Double.NEGATIVE_INFINITY, to);
    return rest(kind, place, place.cost() + leastEdit, all, step);
  }

  /** A task that works up to the bound, and puts back the rest of its range. */
  private List<Task> rest(
      Task.Kind kind, Place place, double cost, CostRange range, RangedStep step) {
    return cost >= range.to()
        ? List.of()
        : task(
            kind,
            place,
            cost,
            (at, bound) -> {
              Reached reached =
                  step.run(at, new CostRange(range.from(), Math.min(range.to(), bound)));
              CostRange left = new CostRange(reached.cost(), range.to());
              return Stream.concat(
                      reached.next().stream(), rest(kind, place, left.from(), left, step).stream())
                  .toList();
            });
  }

  private List<Task> task(
      Task.Kind kind, Place place, double cost, BiFunction<SiteTests, Double, List<Task>> step) {
    Task.Step guarded =
        (allowance, bound) -> {
          log.tried(place.site());
          try {
            return step.apply(tests.at(place, allowance), bound);
          } catch (OutOfTime | UserException | UncheckedIOException endsTheRun) {
            throw endsTheRun;
          } catch (RuntimeException fault) {
            // Another site may still hold the fix.
            log.problem(place.site() + " could not be searched: " + Debug.describe(fault));
            return List.of();
          }
        };
    return cost < ceiling ? List.of(new Task(kind, cost, place, guarded)) : List.of();
  }
}
