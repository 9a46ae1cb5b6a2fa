package dev.nopol.search;

import dev.nopol.angelic.Expectations;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The search for the fixes of one failing test: what enters the queue first, and what comes out.
 */
final class Round {
  private final SearchScope scope;
  private final SearchLog log;
  private final Goal goal;
  private final List<TestResult> failing;
  private final FixChain earlier;

  private final Suspicion suspicion;
  private final Expectation expectation;
  private final Shortlist shortlist = new Shortlist();
  private final SearchQueue queue;
  private final ProbedSites decisions;

  private final SuspectStatements values;

  private final SiteTasks tasks;
  private @Nullable List<Fix> steps;

  /** The first of the failing tests is the one to fix, and {@code earlier} holds meanwhile. */
  Round(
      SearchScope scope,
      SearchLog log,
      List<TestResult> failing,
      FixChain earlier,
      Allowance limit) {
    this.scope = scope;
    this.log = log;
    this.goal = new Goal(failing.get(0), false);
    this.failing = failing;
    this.earlier = earlier;
    ProbedProgram program = scope.trial().unchanged().withChanges(earlier.changes());
    this.suspicion = new Suspicion(scope, goal.red(), failing);
    this.expectation = Expectations.of(failing, scope.testClasses());
    this.queue = new SearchQueue(limit, scope.threads());
    Supplier<ProbedSites> programs = () -> new ProbedSites(scope, log, program, goal, suspicion);
    this.decisions = programs.get();
    this.values =
        new SuspectStatements(
            scope,
            log,
            filesFor(kind -> kind == SiteKind.VALUE && scope.synthesizer().search()),
            suspicion,
            programs);

    this.tasks = tasksFor(goal, shortlist, Limits.ANY_FIX);
    SuspectFiles files = filesFor(kind -> kind != SiteKind.VALUE);
    queue.addAll(
        probing(
            Task.Kind.PROBE_DECISIONS,
            files::leastCost,
            Limits.LEAST_EDIT,
            (bound, allowance) ->
                decisions.add(
                    files.next(bound, decisions.standingWithoutProbes(), allowance), allowance)));
    queue.addAll(
        probing(
            Task.Kind.PROBE_VALUES, values::leastCost, Limits.PROBING_VALUES, values::probeNext));
    if (earlier.rounds().isEmpty()) {
      queue.addAll(scope.generators().stream().map(tasks.trials()::ask).toList());
    }
  }

  /** The best fix and its rivals. Each call goes on with the work that has come to matter. */
  List<Fix> fixes() {
    queue.run(shortlist::bound);
    if (queue.wasCutShort()) {
      log.cutShort();
    }
    return shortlist.best();
  }

  Shortlist shortlist() {
    return shortlist;
  }

  /** The program that has the site's probe. */
  ProbedProgram programFor(Site site) {
    return tasks.tests().programFor(site);
  }

  /**
   * Fixes that only take the test past its present failure, for when it meets several faults.
   * Nearly any early exit does that, so a guard counts only where the failure calls for one. No
   * test has turned green to vouch for a step, so it must be plain.
   */
  List<Fix> steps(Allowance limit) {
    if (steps == null) {
      Shortlist found = new Shortlist();
      SiteTasks further = tasksFor(new Goal(goal.red(), true), found, Limits.PLAIN_FIX);
      SearchQueue again = new SearchQueue(limit, scope.threads());
      tasks.advancing().stream()
          .filter(place -> !place.site().isStatement() || expectation.callsForAGuard())
          .limit(Budget.ADVANCING_SITES)
          .forEach(place -> again.addAll(further.at(place)));
      again.run(found::bound);
      steps = found.best();
    }
    return steps;
  }

  private SuspectFiles filesFor(Predicate<SiteKind> wanted) {
    Set<SiteKind> kinds = scope.kinds().stream().filter(wanted).collect(Collectors.toSet());
    return new SuspectFiles(scope, log, kinds, suspicion, expectation);
  }

  private SiteTasks tasksFor(Goal aim, Shortlist found, double ceiling) {
    RoundTests tests = new RoundTests(scope, suspicion, failing, aim, decisions, values);
    return new SiteTasks(tests, new TrialTasks(tests, earlier, found, log), log, ceiling);
  }

  /** The task that probes the next sites, if any are left. */
  private List<Task> probing(
      Task.Kind kind,
      Supplier<OptionalDouble> leastCost,
      double leastEdit,
      BiFunction<Double, Allowance, List<Place>> probe) {
    Task.Step step =
        (allowance, bound) -> {
          List<Place> places = probe.apply(bound - leastEdit, allowance);
          List<Task> next = new ArrayList<>(tasks.atSiblings(places));
          places.forEach(place -> next.addAll(tasks.at(place)));
          next.addAll(probing(kind, leastCost, leastEdit, probe));
          return next;
        };
    double earliest =
        scope.recent().hasFix() ? Limits.PROBING_BESIDE_A_FIX : Double.NEGATIVE_INFINITY;
    return leastCost.get().stream()
        .mapToObj(least -> new Task(kind, Math.max(earliest, least + leastEdit), "files", step))
        .toList();
  }
}
