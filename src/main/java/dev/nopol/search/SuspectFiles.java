package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Parses the suspect files, likeliest first, and only when their turn comes. */
final class SuspectFiles {
  private final SearchScope scope;
  private final SearchLog log;
  private final Set<SiteKind> kinds;
  private final Suspicion suspicion;
  private final Expectation expectation;
  private final Map<Path, Set<Integer>> lines;
  private final Map<Path, Double> waiting = new LinkedHashMap<>();

  SuspectFiles(
      SearchScope scope,
      SearchLog log,
      Set<SiteKind> kinds,
      Suspicion suspicion,
      Expectation expectation) {
    this.scope = scope;
    this.log = log;
    this.kinds = kinds;
    this.suspicion = suspicion;
    this.expectation = expectation;
    this.lines = kinds.isEmpty() ? Map.of() : suspicion.linesByFile();
    lines.entrySet().stream()
        .map(file -> Map.entry(file.getKey(), suspicion.leastCost(file.getKey(), file.getValue())))
        .sorted(Map.Entry.comparingByValue())
        .forEach(file -> waiting.put(file.getKey(), file.getValue()));
  }

  /** No place in the files that still wait costs much less; empty if none waits. */
  OptionalDouble leastCost() {
    return waiting.values().stream().mapToDouble(cost -> cost).findFirst();
  }

  /**
   * The suspect sites of the next file, and of a few more whose places could cost less than the
   * bound. The files of the {@code standing} sites come with them.
   */
  List<Site> next(double bound, List<Site> standing, Allowance allowance) {
    double reach = Math.max(bound, leastCost().orElseThrow());
    Map<Path, Set<Integer>> batch = new LinkedHashMap<>();
    Stream.concat(
            standing.stream().map(site -> site.file().path()),
            waiting.entrySet().stream()
                .filter(file -> file.getValue() <= reach)
                .limit(waiting.size() == lines.size() ? Budget.FIRST_FILES : Budget.LATER_FILES)
                .map(Map.Entry::getKey))
        .forEach(file -> batch.put(file, lines.getOrDefault(file, Set.of())));
    waiting.keySet().removeAll(batch.keySet());
    allowance.spend((long) batch.size() * Budget.FILE_PARSING);
    Sources.Batch found = scope.sources().find(batch, kinds, expectation);
    found.notes().forEach(log::skipped);
    found.problems().forEach(log::problem);
    return found.sites().stream()
        .filter(site -> scope.shard().owns(site.toString()) && suspicion.of(site).isPresent())
        .toList();
  }
}
