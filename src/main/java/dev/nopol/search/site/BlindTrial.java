package dev.nopol.search.site;

import dev.nopol.angelic.AngelicValue;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import java.util.List;
import java.util.Optional;

/** Tries small edits on the failing test alone, which is much cheaper than recording the site. */
public final class BlindTrial {

  private BlindTrial() {}

  /** The outcomes of the cheapest near edit that meets the goal within so many runs. */
  public static Optional<AngelicValue> ofEdits(SiteTests known, int mostRuns, double bound) {
    return first(known.edits().near(), known, mostRuns, bound);
  }

  /** The same for the old condition with one plain clause more. */
  public static Optional<AngelicValue> ofClauses(SiteTests known, double bound) {
    Site site = known.site();
    known.allowance().spend(Budget.SITE_CLAUSES);
    List<Candidate> clauses = known.edits().clauses();
    List<Candidate> decisions =
        InsertionPoint.forCondition(site.original(), /* throwsNow= */ false).stream()
            .filter(point -> point.move() == Move.ADDED_CLAUSE)
            .flatMap(point -> clauses.stream().limit(Budget.CLAUSES_TRIED_BLIND).map(point::with))
            .filter(decision -> site.admits(decision.expr()) && !Shapes.isSilly(decision.expr()))
            .sorted(Candidate.CHEAPEST_FIRST)
            .toList();
    return first(decisions, known, Budget.NEAR_RUNS, bound);
  }

  private static Optional<AngelicValue> first(
      List<Candidate> cheapestFirst, SiteTests known, int mostRuns, double bound) {
    Site site = known.site();
    TestId test = known.goal().test();
    Allowance share = known.allowance().part(Budget.FOR_A_BLIND_TRIAL);
    share.spend(Budget.SITE_VOCABULARY);
    List<Candidate> edits =
        cheapestFirst.stream().filter(edit -> known.costOf(edit) < bound).toList();
    List<Expr> terms =
        edits.stream()
            .flatMap(edit -> Terms.of(edit.expr()))
            .distinct()
            .filter(site::canRead)
            .toList();
    KnownPaths paths = new KnownPaths(known, known.program().spending(share), terms);
    paths.run(List.of(test), Directive.watching(site), false);
    for (Candidate edit : edits) {
      Directive directive = Directive.of(new Change(site, edit.expr(), 0));
      if (paths.runs() > (share.isSpent() ? Budget.RUNS_OF_A_SLOW_TEST : mostRuns)
          || known.allowance().isSpent()) {
        break;
      } else if (paths.foresee(test, edit.expr(), !edit.mendsASlip()).isEmpty()
          && paths.run(List.of(test), directive, false).isEmpty()) {
        return paths.good(test).stream()
            .findFirst()
            .map(
                trace ->
                    new AngelicValue(
                        directive,
                        "true in "
                            + trace.trueCount()
                            + " of "
                            + trace.executions()
                            + " executions"));
      }
    }
    return Optional.empty();
  }
}
