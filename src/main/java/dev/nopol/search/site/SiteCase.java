package dev.nopol.search.site;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Features;
import dev.nopol.search.Recency;
import dev.nopol.search.SearchContext;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.ProbedProgram;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One site in one round of the search.
 *
 * @param place what speaks for and against blaming the site
 * @param executions how often the failing test executes the site on the unchanged code
 * @param others the other failing tests that reach the site
 * @param reachedByAll whether every failing test does
 * @param runsRecentChange whether the failing test runs a file that changed since a good commit
 * @param passing the passing tests to watch there
 * @param allowance the work that may be spent there
 */
public record SiteCase(
    SearchContext context,
    ProbedProgram program,
    Goal goal,
    Site site,
    Features place,
    int executions,
    List<TestId> others,
    boolean reachedByAll,
    boolean runsRecentChange,
    Supplier<List<TestId>> passing,
    Allowance allowance) {
  double cost() {
    return place.cost();
  }

  /** How a change here stands to what changed since a good commit. */
  Recency recencyOf(boolean undoes) {
    return undoes
        ? Recency.UNDOES
        : runsRecentChange && !context.scope().recent().touchesMethodOf(site)
            ? Recency.ELSEWHERE
            : Recency.NEITHER;
  }

  /** The site's near edits and the conditions that a recent change took away, cheapest first. */
  List<Candidate> nearEdits() {
    return Stream.concat(site.nearEdits().stream(), context.scope().recent().lostAt(site).stream())
        .sorted(Candidate.CHEAPEST_FIRST)
        .toList();
  }
}
