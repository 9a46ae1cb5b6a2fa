package dev.nopol.search.site;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trial.TestSampler;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A site, the tests that matter there, and the means to run them for one task.
 *
 * @param place what speaks for and against blaming the site
 * @param unforced the failing test's run with the site only watched
 * @param others the other failing tests that reach the site
 * @param reachedByAll whether every failing test does
 * @param passing the passing tests to watch there
 * @param restores whether a change here brings back what the file had before
 */
public record SiteTests(
    SiteEdits edits,
    Features place,
    ProbedProgram program,
    Goal goal,
    Observation unforced,
    List<TestId> others,
    boolean reachedByAll,
    Supplier<List<TestId>> passing,
    TestSampler sampler,
    Predicate<Change> restores,
    Allowance allowance) {

  Site site() {
    return edits.site();
  }

  /** The least that a fix with this candidate costs here. */
  double costOf(Candidate candidate) {
    return place.cost() + candidate.cost();
  }

  boolean leavesRed(Set<TestId> fixed) {
    return reachedByAll && !fixed.containsAll(others);
  }
}
