package dev.nopol.evidence;

import dev.nopol.base.Deadline;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.expression.Expr;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.search.Solution;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Failure;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import dev.nopol.trial.OutcomeCoverage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fix with nothing against it, until a test changes one of its circumstances. */
final class RatedFix {
  static final TestId RED = new TestId("module", "SubjectTest", "fails", "fails");

  Set<Boolean> outcomes = Set.of(true, false);
  boolean clausesMatter = true;
  int passing = 5;

  int places = 1;
  double spread = 10;
  boolean crashed;

  int action;
  Features place = Features.NONE;

  Set<TestId> fixed = Set.of(RED);
  List<RatedFix> rivals = List.of();
  List<RatedFix> earlier = List.of();
  ChallengeOutcome challenge = ChallengeOutcome.NONE;

  private final Site site;
  private final Candidate candidate;

  RatedFix(Site site, Candidate candidate) {
    this.site = site;
    this.candidate = candidate;
  }

  RatedFix with(Consumer<RatedFix> change) {
    change.accept(this);
    return this;
  }

  List<Finding> findings() {
    return Stream.of(Finding.values()).filter(rating()::has).toList();
  }

  Rating rating() {
    List<Fix> last = Stream.concat(Stream.of(this), rivals.stream()).map(RatedFix::fix).toList();
    Solution solution =
        new Solution(
            Stream.concat(earlier.stream().map(each -> List.of(each.fix())), Stream.of(last))
                .toList());
    Failure failure =
        new Failure(
            crashed ? "java.lang.IllegalStateException" : "java.lang.AssertionError",
            "",
            List.of(),
            null);
    TestResult red = new TestResult(RED, Outcome.FAILED, failure, 0, 0, new int[0], new byte[0]);
    try (Solver solver = Solver.find(null)) {
      Reviewer reviewer =
          new Reviewer(
              new Explainer(solver, Deadline.after(Duration.ofMinutes(1))),
              new HiddenFaults(
                  module -> site.parsed.library.classes(),
                  file -> site.parsed.library.classes(),
                  new LineIndex(List.of())),
              List.of(red),
              () -> places,
              spread);
      reviewer.challenge(List.of(solution), patches -> List.of(challenge));
      return reviewer.rate(solution);
    }
  }

  Fix fix() {
    Change change = new Change(site, candidate.expr(), action);
    Set<Map.Entry<Expr, Boolean>> turns =
        Shapes.clauses(candidate.expr()).stream()
            .filter(clause -> clausesMatter)
            .flatMap(clause -> Stream.of(Map.entry(clause, true), Map.entry(clause, false)))
            .collect(Collectors.toSet());
    return Fix.of(
        new Fix.Probed(
            new SiteEdits(site),
            candidate,
            new OutcomeCoverage(change, outcomes, turns),
            "true",
            List.of(),
            passing,
            Set.of(),
            true),
        place,
        fixed,
        false);
  }
}
