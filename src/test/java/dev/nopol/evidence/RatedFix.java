package dev.nopol.evidence;

import dev.nopol.base.Deadline;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.scoring.Reason;
import dev.nopol.search.Fix;
import dev.nopol.search.OutcomeCoverage;
import dev.nopol.search.Recency;
import dev.nopol.search.Solution;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fix with nothing against it, until a test changes one of its circumstances. */
final class RatedFix {
  private static final TestId RED = new TestId("module", "SubjectTest", "fails", "fails");

  Set<Boolean> outcomes = Set.of(true, false);
  boolean clausesMatter = true;
  int passing = 5;
  int changed;
  int places = 1;
  boolean crashed;
  boolean best = true;
  boolean confirmed = true;
  int action;
  Features place = Features.NONE;
  Recency recency = Recency.NEITHER;
  Set<TestId> fixed = Set.of(RED);
  List<RatedFix> rivals = List.of();
  List<RatedFix> earlier = List.of();
  ChallengeOutcome challenge = ChallengeOutcome.NONE;

  private final Site site;
  private Candidate candidate;

  RatedFix(Site site, Candidate candidate) {
    this.site = site;
    this.candidate = candidate;
  }

  RatedFix with(Consumer<RatedFix> change) {
    change.accept(this);
    return this;
  }

  RatedFix dearerBy(Feature feature) {
    candidate = candidate.and(Features.of(feature));
    return this;
  }

  List<Finding> findings() {
    return rating().reasons().stream().map(Reason::finding).toList();
  }

  Rating rating() {
    Fix fix = fix();
    Solution solution =
        new Solution(
            Stream.concat(earlier.stream().map(RatedFix::fix), Stream.of(fix)).toList(),
            Map.of(fix.change(), rivals.stream().map(RatedFix::fix).toList()));
    Failure failure =
        new Failure(
            crashed ? "java.lang.IllegalStateException" : "java.lang.AssertionError",
            "",
            List.of(),
            null);
    TestResult red = new TestResult(RED, Outcome.FAILED, failure, 0, 0, new int[0], new byte[0]);
    try (Solver solver = Solver.find(null)) {
      Explainer explainer = new Explainer(solver, Deadline.after(Duration.ofMinutes(1)));
      Rater rater = new Rater(explainer, List.of(solution), List.of(challenge), places);
      return confirmed
          ? rater.rate(solution, List.of(red), best)
          : rater.rateUnconfirmed(solution, List.of(red));
    }
  }

  private Fix fix() {
    Change change = new Change(site, candidate.expr(), action);
    Set<Map.Entry<Expr, Boolean>> turns =
        Shapes.clauses(candidate.expr()).stream()
            .filter(clause -> clausesMatter)
            .flatMap(clause -> Stream.of(Map.entry(clause, true), Map.entry(clause, false)))
            .collect(Collectors.toSet());
    Fix.Support support =
        new Fix.Support(
            passing,
            changed,
            new OutcomeCoverage(change, outcomes, turns),
            recency,
            false,
            Set.of());
    return new Fix(change, candidate, place, false, fixed, "true", support, List.of());
  }
}
