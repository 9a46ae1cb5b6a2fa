package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.generators.SiteEdits;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.Sources;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import java.util.ArrayList;
import java.util.List;

/** A program with probes, which tells the sites that the failing test reaches. */
final class ProbedSites {
  private final SearchScope scope;
  private final SearchLog log;
  private final Goal goal;
  private final Suspicion suspicion;
  private final List<Overlay> overlays = new ArrayList<>();
  private ProbedProgram program;
  private boolean anyStateful;
  private int mismatches;

  ProbedSites(
      SearchScope scope, SearchLog log, ProbedProgram program, Goal goal, Suspicion suspicion) {
    this.scope = scope;
    this.log = log;
    this.program =
        goal.failsInInitializer() ? program.noWarmerThan(Isolation.FRESH_LOADER) : program;
    this.goal = goal;
    this.suspicion = suspicion;
  }

  /** The program with the probes of every place handed out so far. */
  ProbedProgram program() {
    return program;
  }

  /** A site's runs begin anew if a forced run at another may have left static state behind. */
  Isolation firstIsolation() {
    return anyStateful ? Isolation.FRESH_LOADER : Isolation.SHARED_LOADER;
  }

  /** The sites of earlier fixes, which the first files to be probed must include. */
  List<Site> standingWithoutProbes() {
    return overlays.isEmpty() ? program.standing().stream().map(Change::site).toList() : List.of();
  }

  /** Probes sites in files that have no probes yet, and returns those that the test reaches. */
  List<Place> add(List<Site> sites, Allowance allowance) {
    List<Site> standing = standingWithoutProbes();
    Sources.Batch probed = scope.sources().probe(sites, standing);
    probed.sites().stream()
        .map(Site::file)
        .distinct()
        .forEach(
            file ->
                allowance.spend(
                    Budget.FILE_PROBING + file.text().length() / Budget.CHARACTERS_PER_UNIT));
    probed.problems().forEach(log::problem);
    overlays.addAll(probed.overlays());
    program = program.withOverlays(overlays);
    return reached(
        probed.sites().stream()
            .filter(site -> standing.stream().noneMatch(taken -> taken.id() == site.id()))
            .toList(),
        allowance);
  }

  /** The sites that the failing test reaches, as one run with all of them watched shows. */
  private List<Place> reached(List<Site> sites, Allowance allowance) {
    if (sites.isEmpty()) {
      return List.of();
    }
    List<Directive> watching = sites.stream().map(Directive::watching).toList();
    ProbedProgram paying = program.spending(allowance);
    Observation first = paying.run(goal.test(), watching, Isolation.FRESH_LOADER);
    // Probes that only make a long test too slow are no one site's fault.
    boolean disturbed =
        !goal.failsAsBefore(first.result()) && first.result().outcome() != Outcome.TIMED_OUT;
    if (disturbed && !allowance.isSpent() && mismatches++ < Budget.DISTURBING_PROBES) {
      return withoutTheDisturbingOne(sites, allowance);
    }
    Observation again =
        first.result().outcome() == Outcome.FAILED
            ? paying.run(goal.test(), watching, Isolation.SHARED_LOADER)
            : first;
    if (again.passed() && !first.passed()) {
      program = program.noWarmerThan(Isolation.FRESH_LOADER);
    }
    // A test that had to be killed reports nothing, so all its sites count as reached.
    return sites.stream()
        .filter(
            site -> first.at(site).executions() > 0 || first.result().outcome() != Outcome.FAILED)
        .map(site -> placeOf(site, first, again))
        .toList();
  }

  /** Some probe changes what the test does; halving finds it and spares the others. */
  private List<Place> withoutTheDisturbingOne(List<Site> sites, Allowance allowance) {
    if (sites.size() == 1) {
      Debug.log(() -> "left out " + sites.get(0) + ", whose probe disturbs the test");
      return List.of();
    } else if (mismatches == 1
        && !goal.failsAsBefore(
            program.run(goal.test(), List.of(), Isolation.FRESH_LOADER).result())) {
      mismatches = Budget.DISTURBING_PROBES;
      return reached(sites, allowance);
    }
    int half = sites.size() / 2;
    List<Place> places = new ArrayList<>(reached(sites.subList(0, half), allowance));
    places.addAll(reached(sites.subList(half, sites.size()), allowance));
    return places;
  }

  private Place placeOf(Site site, Observation first, Observation again) {
    Trace trace = first.at(site);
    boolean stateful =
        trace.executions() != again.at(site).executions()
            || trace.trueCount() != again.at(site).trueCount();
    anyStateful |= stateful || site.isBesideStaticState();
    // What fills a cache counts for the first test to get there, which says nothing of it.
    boolean once = again.at(site).executions() == 0 && goal.failsAsBefore(again.result());
    Features features =
        suspicion.of(site).orElseThrow().andIf(once && stateful, Feature.RUNS_ONCE_FOR_ALL_TESTS);
    return new Place(new SiteEdits(site), features, first, stateful);
  }
}
