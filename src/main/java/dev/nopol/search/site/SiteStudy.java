package dev.nopol.search.site;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Clauses;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Limits;
import dev.nopol.search.Fix;
import dev.nopol.smt.SmtSynthesizer;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Records what a site with angelic values can see, and finds the cheapest fixes there. */
public final class SiteStudy {

  /** The search under one action, which a later stage takes up where it stopped. */
  private record Inquiry(KnownPaths paths, CandidateJudge judge, CandidateQueue candidates) {}

  private final SiteCase known;
  private final Site site;
  private final List<AngelicValue> angelic;
  private final Vocabulary vocabulary;
  private final List<Candidate> near;
  private final List<Candidate> clauses;
  private final PassingRuns passingRuns;
  private final boolean newClauses;
  private final Map<AngelicValue, Inquiry> inquiries = new HashMap<>();
  private final KnownPaths unforced;
  private final Predicate<Change> undoes;

  /** Without {@code newClauses} it records only what near edits need, and tries only those. */
  public SiteStudy(SiteCase known, List<AngelicValue> angelic, boolean newClauses) {
    this.known = known;
    this.site = known.site();
    this.angelic = angelic;
    this.vocabulary = site.vocabulary();
    this.near = known.nearEdits();
    this.undoes = known.context().scope().recent().undoing(site);
    List<Candidate> allClauses = newClauses ? Clauses.of(site.original(), vocabulary) : List.of();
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
    watched.forEach(run -> known.context().sampler().watched(run.result()));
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

  /** Fixes from the old condition's neighbours and from new clauses, cheaper than the bound. */
  public List<Fix> search(double bound) {
    List<Fix> fixes = new ArrayList<>();
    // Near edits get no second visit, should more tests refute the cheapest.
    double margin = newClauses ? Limits.RIVAL_MARGIN : 2 * Limits.RIVAL_MARGIN;
    for (AngelicValue value : angelic) {
      Inquiry inquiry = inquiry(value);
      double fixedCost =
          known.cost() + (site.isCondition() ? 0 : site.jumps().get(value.action()).cost());
      inquiry.judge().renewRuns();
      int whole = 0;
      while (whole < Budget.FIXES_AT_A_SITE && !known.allowance().isSpent()) {
        double limit =
            Math.min(bound, fixes.stream().mapToDouble(Fix::cost).min().orElse(bound) + margin);
        Optional<CandidateQueue.Vetted> next =
            inquiry
                .candidates()
                .next(
                    limit - fixedCost,
                    inquiry.judge()::objection,
                    decision -> undoes.test(new Change(site, decision, value.action())));
        if (next.isEmpty()) {
          break;
        }
        Optional<Fix> fix =
            inquiry.judge().judge(next.get().candidate(), next.get().objection(), false);
        fix.ifPresent(fixes::add);
        whole += fix.filter(found -> found.fixed().containsAll(known.others())).isPresent() ? 1 : 0;
      }
    }
    return fixes.stream().sorted(Fix.CHEAPEST_FIRST).limit(Budget.FIXES_AT_A_SITE).toList();
  }

  private Inquiry inquiry(AngelicValue value) {
    return inquiries.computeIfAbsent(
        value,
        unused -> {
          KnownPaths paths = pathsUnder(value);
          // At a condition, near edits have had their own study before new clauses are tried.
          List<Candidate> edits = newClauses && site.isCondition() ? List.of() : near;
          CandidateQueue candidates =
              new CandidateQueue(
                  site, value.action(), edits, clauses, passingRuns, paths, failing());
          return new Inquiry(
              paths, new CandidateJudge(known, passingRuns, paths, value, undoes), candidates);
        });
  }

  /** Fixes from the solver, for rows that say what each failing test needs. */
  List<Fix> solve(SmtSynthesizer.Depth depth) {
    List<Fix> fixes = new ArrayList<>();
    KnownPaths paths = inquiry(angelic.get(0)).paths();
    CandidateJudge judge = inquiry(angelic.get(0)).judge();
    judge.renewRuns();
    List<Trace> needed =
        failing().stream().flatMap(test -> paths.good(test).stream().limit(1)).toList();
    SolverQuery query =
        new SolverQuery(known.context().scope(), site, new SolverAnswers(site, near, clauses));
    for (Candidate answer : query.ask(needed, passingRuns, depth)) {
      Candidate candidate = ArgumentChecks.weighed(answer, site, angelic.get(0).action());
      judge
          .objection(candidate)
          .flatMap(objection -> judge.judge(candidate, objection, true))
          .ifPresent(fixes::add);
    }
    return fixes;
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
