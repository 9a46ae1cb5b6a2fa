package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.result.Edit;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.rewrites.Rewriters;
import dev.nopol.source.rewrites.Variant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compiles variants into the likeliest statements, a few at a time. Each batch is a program of its
 * own, since variants at every statement would slow all runs and overfill their methods.
 */
final class SuspectStatements {
  private final SearchScope scope;
  private final SearchLog log;
  private final SuspectFiles files;
  private final Supplier<ProbedSites> programs;
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          Comparator.comparingDouble(Waiting::cost).thenComparing(each -> each.site().id()));
  private final Map<Integer, ProbedSites> bySite = new ConcurrentHashMap<>();
  private final Suspicion suspicion;

  private record Waiting(Site site, double cost) {}

  SuspectStatements(
      SearchScope scope,
      SearchLog log,
      SuspectFiles files,
      Suspicion suspicion,
      Supplier<ProbedSites> programs) {
    this.scope = scope;
    this.log = log;
    this.files = files;
    this.suspicion = suspicion;
    this.programs = programs;
  }

  /** The batch that has the site's variants. */
  ProbedSites holding(Site site) {
    return Objects.requireNonNull(bySite.get(site.id()));
  }

  /** No statement that still waits costs much less; empty if none waits. */
  OptionalDouble leastCost() {
    return DoubleStream.concat(
            files.leastCost().stream(),
            Stream.ofNullable(waiting.peek()).mapToDouble(Waiting::cost))
        .min();
  }

  /** The places of the next statement, and of a few more that could cost less than the bound. */
  List<Place> probeNext(double bound, Allowance allowance) {
    double reach = Math.max(bound, leastCost().orElseThrow());
    List<Site> batch = new ArrayList<>();
    while (batch.size() < Budget.STATEMENTS_AT_ONCE
        && leastCost().stream().anyMatch(least -> least <= reach)
        && !allowance.isSpent()) {
      double least = leastCost().orElseThrow();
      if (files.leastCost().equals(OptionalDouble.of(least))) {
        files
            .next(least, List.of(), allowance)
            .forEach(
                site -> waiting.add(new Waiting(site, suspicion.of(site).orElseThrow().cost())));
      } else {
        allowance.spend(Budget.SITE_VARIANTS);
        withVariants(waiting.remove().site()).ifPresent(batch::add);
      }
    }
    ProbedSites probed = programs.get();
    batch.forEach(site -> bySite.put(site.id(), probed));
    return batch.isEmpty() ? List.of() : probed.add(batch, allowance);
  }

  private Optional<Site> withVariants(Site site) {
    try {
      List<Variant> allowed =
          Rewriters.at(site.editable()).stream().filter(this::isAllowed).toList();
      // However unlikely, the removal shows what the others are worth.
      List<Variant> variants =
          IntStream.range(0, allowed.size())
              .filter(
                  rank ->
                      allowed.get(rank).isRemoval()
                          || (rank < Budget.VARIANTS_AT_A_STATEMENT
                              && allowed.get(rank).features().cost() < Limits.VALUE_EDIT))
              .mapToObj(allowed::get)
              .toList();
      return variants.isEmpty() ? Optional.empty() : Optional.of(site.withVariants(variants));
    } catch (RuntimeException fault) {
      // Another statement may still hold the fix.
      log.problem(site + " could not be read: " + Debug.describe(fault));
      return Optional.empty();
    }
  }

  /** Whoever narrows the kinds of edit to values wants no other. */
  private boolean isAllowed(Variant variant) {
    return variant.kind() == Edit.Kind.VALUE || scope.kinds().contains(SiteKind.CONDITION);
  }
}
