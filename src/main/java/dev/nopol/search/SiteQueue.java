package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.search.site.SiteWork;
import dev.nopol.search.site.Stage;
import dev.nopol.source.Change;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands out sites, likeliest first, parsing and probing files only when their turn comes. */
final class SiteQueue {

  private final SearchContext context;
  private final Set<SiteKind> kinds;
  private final Allowance allowance;
  private final Goal goal;
  private final Suspicion suspicion;
  private final Expectation expectation;
  private final Map<Path, Set<Integer>> lines;
  private final Map<Path, Double> waitingFiles = new LinkedHashMap<>();
  private final List<Overlay> overlays = new ArrayList<>();
  private final PriorityQueue<SiteWork> entries =
      new PriorityQueue<>(
          Comparator.comparingDouble(this::priority).thenComparingInt(work -> work.site().id()));
  private final List<SiteWork> beyondTheHorizon = new ArrayList<>();
  private double horizon = Double.MAX_VALUE;
  private ProbedProgram program;
  private boolean anyStateful;
  private boolean hurried;
  private int mismatches;
  private int secondLooks;

  SiteQueue(
      SearchContext context,
      Set<SiteKind> kinds,
      ProbedProgram program,
      Allowance allowance,
      Goal goal,
      Suspicion suspicion,
      Expectation expectation) {
    this.context = context;
    this.program =
        goal.failsInInitializer() ? program.noWarmerThan(Isolation.FRESH_LOADER) : program;
    this.kinds = kinds;
    this.allowance = allowance;
    this.goal = goal;
    this.suspicion = suspicion;
    this.expectation = expectation;
    this.lines = kinds.isEmpty() ? Map.of() : suspicion.linesByFile();
    lines.entrySet().stream()
        .map(
            file ->
                Map.entry(
                    file.getKey(),
                    suspicion.leastCost(file.getKey(), file.getValue()) + Stage.FORCE.floor))
        .sorted(Map.Entry.comparingByValue())
        .forEach(file -> waitingFiles.put(file.getKey(), file.getValue()));
  }

  /** The program with the probes of every site handed out so far. */
  ProbedProgram program() {
    return program;
  }

  /** A site's runs begin anew if a forced run at another may have left static state behind. */
  Isolation firstIsolation() {
    return anyStateful ? Isolation.FRESH_LOADER : Isolation.SHARED_LOADER;
  }

  /**
   * Up to {@code count} sites whose next fix could cost less than the bound, all within a width.
   */
  List<SiteWork> take(int count, double bound, double width) {
    List<SiteWork> taken = new ArrayList<>();
    while (taken.size() < count) {
      double nextFile = nextFile();
      double nextSite = nextSite();
      double limit = taken.isEmpty() ? bound : Math.min(bound, priority(taken.get(0)) + width);
      if (Math.min(nextFile, nextSite) >= limit || (nextFile < nextSite && !taken.isEmpty())) {
        break;
      } else if (nextFile < nextSite) {
        load(bound);
      } else {
        taken.add(entries.remove());
      }
    }
    return taken;
  }

  boolean hasWorkBelow(double bound) {
    return Math.min(nextFile(), nextSite()) < bound;
  }

  private double nextFile() {
    return waitingFiles.values().stream()
        .findFirst()
        .filter(least -> least - Stage.FORCE.floor < horizon)
        .orElse(Double.MAX_VALUE);
  }

  private double nextSite() {
    return entries.isEmpty() ? Double.MAX_VALUE : priority(entries.peek());
  }

  private double priority(SiteWork work) {
    return work.priority()
        - (hurried && (work.awaitsPlainClauses() || work.awaitsALikelyEdit())
            ? Stage.CLAUSES.floor - Stage.FORCE.floor + Limits.RIVAL_MARGIN
            : 0);
  }

  /**
   * From now on, conditions with an angelic value get their clauses, and the best places their
   * guards and second looks, before more sites are forced.
   */
  void hurry() {
    if (!hurried) {
      List<SiteWork> all = List.copyOf(entries);
      entries.clear();
      hurried = true;
      entries.addAll(all);
    }
  }

  void add(SiteWork work) {
    if (admits(work) && (!work.awaitsASecondLook() || secondLooks++ < Budget.SECOND_LOOKS)) {
      entries.add(work);
    }
  }

  private boolean admits(SiteWork work) {
    return context.scope().recent().admits(work);
  }

  /** Holds back the places that cost this much or more. It must come before any site is taken. */
  void keepWithin(double placeCost) {
    horizon = placeCost;
  }

  /** Lets in the places that were held back. */
  void widen() {
    horizon = Double.MAX_VALUE;
    entries.addAll(beyondTheHorizon);
    beyondTheHorizon.clear();
  }

  /** Forgets all work but the given. */
  void restartWith(List<SiteWork> work) {
    waitingFiles.clear();
    entries.clear();
    entries.addAll(work);
  }

  private void load(double bound) {
    Map<Path, Set<Integer>> batch = new LinkedHashMap<>();
    List<Site> standing =
        overlays.isEmpty() ? program.standing().stream().map(Change::site).toList() : List.of();
    Stream.concat(
            standing.stream().map(site -> site.file().path()),
            waitingFiles.entrySet().stream()
                .filter(file -> file.getValue() < bound)
                .limit(overlays.isEmpty() ? Budget.FIRST_FILES : Budget.LATER_FILES)
                .map(Map.Entry::getKey))
        .forEach(file -> batch.put(file, lines.getOrDefault(file, Set.of())));
    waitingFiles.keySet().removeAll(batch.keySet());
    Sources.Batch probed = context.scope().sources().probe(batch, kinds, expectation, standing);
    Set<Path> withSites =
        probed.sites().stream().map(site -> site.file().path()).collect(Collectors.toSet());
    batch
        .keySet()
        .forEach(
            file ->
                allowance.spend(
                    withSites.contains(file) ? workOfProbing(file) : Budget.FILE_WITHOUT_SITES));
    Debug.log(() -> "probed " + probed.sites().size() + " sites in " + batch.size() + " files");
    probed.notes().forEach(context.log()::skipped);
    probed.problems().forEach(context.log()::problem);
    overlays.addAll(probed.overlays());
    program = program.withOverlays(overlays);
    List<Site> sites =
        probed.sites().stream()
            .filter(site -> standing.stream().noneMatch(taken -> taken.id() == site.id()))
            .filter(
                site ->
                    context.scope().shard().owns(site.toString()) && suspicion.of(site).isPresent())
            .toList();
    watch(sites);
  }

  private int workOfProbing(Path file) {
    return Budget.FILE_PROBING
        + context.scope().sources().file(file).text().length() / Budget.CHARACTERS_PER_UNIT;
  }

  /** Queues the sites that the failing test reaches, as one run with all of them watched shows. */
  private void watch(List<Site> sites) {
    List<Directive> watching = sites.stream().map(Directive::watching).toList();
    Observation first = program.run(goal.test(), watching, Isolation.FRESH_LOADER);
    // Probes that only make a long test too slow are no one site's fault.
    boolean disturbed =
        !goal.failsAsBefore(first.result()) && first.result().outcome() != Outcome.TIMED_OUT;
    if (disturbed
        && !sites.isEmpty()
        && !allowance.isSpent()
        && mismatches++ < Budget.DISTURBING_PROBES) {
      // Some probe changes what the test does; halving finds it and spares the others.
      if (sites.size() == 1) {
        Debug.log(
            () ->
                "left out "
                    + sites.get(0)
                    + ", whose probe disturbs the test: "
                    + first.result().failure());
      } else if (mismatches > 1
          || goal.failsAsBefore(
              program.run(goal.test(), List.of(), Isolation.FRESH_LOADER).result())) {
        watch(sites.subList(0, sites.size() / 2));
        watch(sites.subList(sites.size() / 2, sites.size()));
      } else {
        mismatches = Budget.DISTURBING_PROBES;
        watch(sites);
      }
      return;
    }
    Observation again =
        first.result().outcome() == Outcome.FAILED
            ? program.run(goal.test(), watching, Isolation.SHARED_LOADER)
            : first;
    if (again.passed() && !first.passed()) {
      program = program.noWarmerThan(Isolation.FRESH_LOADER);
    }
    for (Site site : sites) {
      // A test that had to be killed reports nothing, so all its sites count as reached.
      Trace trace = first.at(site);

      if (trace.executions() > 0 || first.result().outcome() != Outcome.FAILED) {
        boolean stateful =
            trace.executions() != again.at(site).executions()
                || trace.trueCount() != again.at(site).trueCount();
        anyStateful |= stateful || site.isBesideStaticState();
        // What fills a cache counts for the first test to get there, which says nothing of it.
        boolean once = again.at(site).executions() == 0 && goal.failsAsBefore(again.result());
        Features place =
            suspicion
                .of(site)
                .orElseThrow()
                .andIf(once && stateful, Feature.RUNS_ONCE_FOR_ALL_TESTS);
        SiteWork work = new SiteWork(site, place, first, stateful);
        if (admits(work)) {
          (work.place().cost() < horizon ? entries : beyondTheHorizon).add(work);
        }
      }
    }
  }
}
