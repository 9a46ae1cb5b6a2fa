package dev.nopol.search.site;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.generators.SolverQuery;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Limits;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Records what a site with angelic values can see, and finds the cheapest fixes there. */
public final class ConditionSearch {

  private final SiteTests known;
  private final Site site;
  private final List<AngelicValue> angelic;
  private final Vocabulary vocabulary;
  private final List<Candidate> near;
  private final List<Candidate> clauses;
  private final PassingRuns passingRuns;
  private final boolean newClauses;

  private final KnownPaths unforced;
  private final Runnable refuted;

  /** Without {@code newClauses} it records only what near edits need, and tries only those. */
  public ConditionSearch(
      SiteTests known, List<AngelicValue> angelic, boolean newClauses, Runnable refuted) {
    this.known = known;
    this.site = known.site();
    this.angelic = angelic;
    this.vocabulary = known.edits().vocabulary();
    this.near = known.edits().near();
    this.refuted = refuted;
    List<Candidate> allClauses = newClauses ? known.edits().clauses() : List.of();
    this.newClauses = newClauses;
    known.allowance().spend(newClauses ? Budget.SITE_CLAUSES : Budget.SITE_VOCABULARY);
    List<Expr> terms =
        terms(Stream.concat(near.stream(), allClauses.stream()).map(Candidate::expr));
    Set<Expr> own = site.original().nodes().collect(Collectors.toSet());
    List<Expr> harmless =
        terms.stream()
            .filter(
                term -> term.nodes().allMatch(n -> !(n instanceof Expr.Call) || own.contains(n)))
            .toList();
    if (harmless.size() < terms.size() && disturbsTheTest(terms)) {
      terms = harmless;
    }
    Set<Expr> recorded = Set.copyOf(terms);
    this.clauses =
        allClauses.stream()
            .filter(clause -> Terms.of(clause.expr()).allMatch(recorded::contains))
            .toList();
    Directive watching = Directive.watching(site).recording(terms, Budget.ROWS_OF_A_PASSING_TEST);
    List<Observation> watched =
        known
            .program()
            .run(known.passing().get(), List.of(watching), Isolation.SHARED_LOADER, false);
    watched.forEach(run -> known.sampler().watched(run.result()));
    this.passingRuns = new PassingRuns(site, terms, watched);
    this.unforced = new KnownPaths(known, known.program(), terms);
    unforced.run(failing(), Directive.watching(site), false);
  }

  private List<Expr> terms(Stream<Expr> candidates) {
    return Stream.of(
            Stream.of(site.original()),
            vocabulary.terms().keySet().stream().filter(term -> newClauses),
            candidates)
        .flatMap(Function.identity())
        .flatMap(Terms::of)
        .distinct()
        .filter(site::canRead)
        .toList();
  }

  /** A getter that is pure by its code may still reach a mock that counts calls. */
  private boolean disturbsTheTest(List<Expr> terms) {
    Directive forced = angelic.get(0).directive().recording(terms, Budget.ROWS_OF_A_PASSING_TEST);
    return !known
        .goal()
        .isMetBy(
            known
                .program()
                .run(known.goal().test(), List.of(forced), Isolation.SHARED_LOADER)
                .result());
  }

  private List<TestId> failing() {
    return Stream.concat(Stream.of(known.goal().test()), known.others().stream())
        .limit(Budget.TRACED_FAILING_TESTS)
        .toList();
  }

  /** Fixes within the range, as far as they could rival the best of them. */
  public List<Fix> find(CostRange range) {
    List<Fix> fixes = new ArrayList<>();
    for (AngelicValue value : angelic) {
      KnownPaths paths = pathsUnder(value);
      CandidateJudge judge = judge(value, paths);
      // At a condition, near edits have a task of their own.
      List<Candidate> edits = newClauses && site.isCondition() ? List.of() : near;
      CandidateQueue candidates =
          new CandidateQueue(site, value.action(), edits, clauses, passingRuns, paths, failing());
      double fixedCost =
          known.place().cost() + (site.isCondition() ? 0 : site.jumps().get(value.action()).cost());
      int whole = 0;
      while (whole < Budget.FIXES_AT_A_SITE && !known.allowance().isSpent()) {
        Optional<CandidateQueue.Vetted> next =
            candidates.next(
                new CostRange(range.from() - fixedCost, limitAfter(fixes, range) - fixedCost),
                judge::objection,
                decision -> known.restores().test(new Change(site, decision, value.action())));
        if (next.isEmpty()) {
          break;
        }
        Optional<Fix> fix = judge.judge(next.get().candidate(), next.get().objection());
        fix.ifPresent(fixes::add);
        whole += fix.filter(found -> found.fixed().containsAll(known.others())).isPresent() ? 1 : 0;
      }
    }
    return fixes.stream().sorted(Fix.CHEAPEST_FIRST).limit(Budget.FIXES_AT_A_SITE).toList();
  }

  /** How far {@link #find} goes once it has these fixes. */
  public static double limitAfter(List<Fix> fixes, CostRange range) {
    return fixes.stream()
        .mapToDouble(fix -> fix.cost() + Limits.RIVAL_MARGIN)
        .filter(limit -> limit > range.from())
        .reduce(range.to(), Math::min);
  }

  /** Fixes from the solver, for rows that say what each failing test needs. */
  public List<Fix> solve(Solver solver, Deadline deadline) {
    known.allowance().spend(Budget.SOLVER_CALL);
    AngelicValue value = angelic.get(0);
    KnownPaths paths = pathsUnder(value);
    CandidateJudge judge = judge(value, paths);
    List<Trace> needed =
        failing().stream().flatMap(test -> paths.good(test).stream().limit(1)).toList();
    return new SolverQuery(known.edits(), clauses)
        .ask(solver, deadline, needed, passingRuns).stream()
            .map(answer -> ArgumentChecks.weighed(answer, site, value.action()))
            .flatMap(
                candidate ->
                    judge
                        .objection(candidate)
                        .flatMap(held -> judge.judge(candidate, held))
                        .stream())
            .toList();
  }

  private CandidateJudge judge(AngelicValue value, KnownPaths paths) {
    long returnedConstants =
        angelic.stream()
            .filter(
                each -> site.isStatement() && site.jumps().get(each.action()).returnsAConstant())
            .count();
    return new CandidateJudge(known, passingRuns, paths, value, returnedConstants < 2, refuted);
  }

  /** Adds a good run of each failing test, which tells what the others' fixes must do. */
  private KnownPaths pathsUnder(AngelicValue value) {
    KnownPaths paths = unforced.copy();
    ProbedProgram program = known.program();
    for (TestId other : paths.run(failing(), value.directive(), false)) {
      Observation red =
          program.run(other, List.of(Directive.watching(site)), Isolation.SHARED_LOADER);
      new AngelicSearch(
              program,
              site,
              new Goal(red.result(), false),
              red,
              Isolation.SHARED_LOADER,
              known.allowance())
          .forAction(value.action())
          .ifPresent(own -> paths.run(List.of(other), own.directive(), false));
    }
    return paths;
  }
}
