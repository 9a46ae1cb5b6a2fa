package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.rules.Candidate;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.ProbedProgram;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One site in one round of the search.
 *
 * @param cost what it costs to blame the site, for a fix that turns every failing test green
 * @param others the other failing tests that reach the site
 * @param reachedByAll whether every failing test does
 * @param runsRecentChange whether the failing test runs a file that changed since a good commit
 * @param passing the passing tests to watch there
 * @param until when to start no further run there
 */
record Case(
    SearchContext context,
    ProbedProgram program,
    Goal goal,
    Site site,
    double cost,
    List<TestId> others,
    boolean reachedByAll,
    boolean runsRecentChange,
    Supplier<List<TestId>> passing,
    Deadline until) {

  /** The site's near edits and the conditions that a recent change took away, cheapest first. */
  List<Candidate> nearEdits() {
    return Stream.concat(site.nearEdits().stream(), context.scope().recent().lostAt(site).stream())
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .toList();
  }
}
