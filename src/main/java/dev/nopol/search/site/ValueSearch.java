package dev.nopol.search.site;

import dev.nopol.angelic.Expectations;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Type;
import dev.nopol.expression.Values;
import dev.nopol.generators.SolvedNumbers;
import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.Trace;
import dev.nopol.trace.WrongRows;
import dev.nopol.trial.Fix;
import dev.nopol.trial.OutcomeCoverage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the edits of one value that turn the failing test green. The edits themselves are the
 * values that are tried; a constant is solved for the value that the assertion needs.
 */
public final class ValueSearch {
  private final SiteTests known;
  private final Site site;

  public ValueSearch(SiteTests known) {
    this.known = known;
    this.site = known.site();
  }

  /** The cheapest fixes within the range. */
  public List<Fix> find(CostRange range) {
    known.allowance().spend(Budget.SITE_VOCABULARY);
    List<Candidate> edits = new ArrayList<>(known.edits().near());
    edits.removeIf(edit -> !range.holds(known.costOf(edit)));
    Trace red = watch(List.of(known.goal().test()), edits).get(0).at(site);
    Expectations.mismatchOf(known.goal().red()).stream()
        .flatMap(mismatch -> SolvedNumbers.of(site.original(), red.table(), mismatch))
        .filter(
            edit ->
                range.holds(known.costOf(edit))
                    && site.admits(edit.expr())
                    && edits.stream().noneMatch(near -> near.expr().equals(edit.expr())))
        .toList()
        .forEach(edits::add);
    edits.sort(Candidate.CHEAPEST_FIRST);

    List<Candidate> passing = new ArrayList<>();
    Set<List<Object>> refuted = new HashSet<>();
    valuesOf(site.original(), red).ifPresent(refuted::add);
    int runs = 0;
    int hangs = 0;
    for (Candidate edit : edits) {
      if (runs >= Budget.VALUE_RUNS
          || hangs > Budget.HANGS_AT_A_VALUE
          || passing.size() >= Budget.VALUE_FIXES_AT_A_SITE
          || known.allowance().isSpent()) {
        break;
      }
      Optional<List<Object>> values = valuesOf(edit.expr(), red);
      if (values
          .filter(seen -> refuted.contains(seen) || seen.contains(Values.Special.THROWN))
          .isEmpty()) {
        runs++;
        TestResult result = run(known.goal().test(), edit).result();
        hangs += result.outcome() == Outcome.TIMED_OUT ? 1 : 0;
        if (known.goal().isMetBy(result)) {
          passing.add(edit);
        } else if (red.executions() == 1) {
          // With more executions, the first new value changes what the later ones see.
          values.ifPresent(refuted::add);
        }
      }
    }
    List<Observation> green = passing.isEmpty() ? List.of() : watch(known.passing().get(), passing);
    return passing.stream().map(edit -> fix(edit, red, green)).toList();
  }

  private Fix fix(Candidate edit, Trace red, List<Observation> green) {
    Change change = new Change(site, edit.expr(), 0);
    List<Trace> traces =
        green.stream()
            .filter(Observation::passed)
            .map(seen -> seen.at(site))
            .filter(trace -> trace.executions() > 0)
            .toList();
    int changed =
        (int)
            traces.stream()
                .filter(
                    trace ->
                        valuesOf(edit.expr(), trace)
                            .filter(
                                values ->
                                    !Optional.of(values).equals(valuesOf(site.original(), trace)))
                            .isPresent())
                .count();
    Set<TestId> fixed = new LinkedHashSet<>(List.of(known.goal().test()));
    known.others().stream().filter(other -> run(other, edit).passed()).forEach(fixed::add);
    Features circumstances =
        known
            .place()
            .andIf(known.restores().test(change), Feature.WAS_THERE_BEFORE)
            .and(
                changed == 0
                    ? Features.NONE
                    : Features.of(Feature.CHANGES_PASSING_TESTS)
                        .and(Feature.SHARE_OF_PASSING_TESTS, (double) changed / traces.size()));
    String needed =
        valuesOf(edit.expr(), red)
            .map(values -> WrongRows.text(values.get(values.size() - 1)))
            .orElse(Printer.print(edit.expr()));
    Fix.Probed probed =
        new Fix.Probed(
            known.edits(),
            edit,
            OutcomeCoverage.of(change, Stream.empty()),
            needed,
            WrongRows.of(change, known.goal().test(), List.of(), Optional.of(red)),
            traces.size(),
            Set.of(),
            true);
    return Fix.of(probed, circumstances, fixed, known.leavesRed(fixed));
  }

  /** The expression's value in every execution, if all are known; an object's never is. */
  private static Optional<List<Object>> valuesOf(Expr expr, Trace trace) {
    List<Object> values = List.of(trace.evaluator().column(expr));
    boolean known =
        trace.isComplete()
            && !values.isEmpty()
            && expr.nodes().noneMatch(node -> node instanceof Expr.Call && node.hasEffects())
            && values.stream()
                .noneMatch(
                    value ->
                        value == Values.Special.UNKNOWN
                            || value instanceof Values.Reference
                            || (value instanceof String text && text.endsWith("...")));
    return known ? Optional.of(values) : Optional.empty();
  }

  private List<Observation> watch(List<TestId> tests, List<Candidate> edits) {
    List<Expr> terms =
        Stream.concat(Stream.of(site.original()), edits.stream().map(Candidate::expr))
            .flatMap(Terms::of)
            .distinct()
            .filter(term -> site.canRead(term) && !term.type().equals(Type.VOID))
            .toList();
    List<Directive> watching =
        List.of(Directive.watching(site).recording(terms, Budget.ROWS_OF_A_PASSING_TEST));
    return tests.size() == 1
        ? List.of(known.program().run(tests.get(0), watching, Isolation.SHARED_LOADER))
        : known.program().run(tests, watching, Isolation.SHARED_LOADER, false);
  }

  private Observation run(TestId test, Candidate edit) {
    return known
        .program()
        .run(
            test, List.of(Directive.of(new Change(site, edit.expr(), 0))), Isolation.SHARED_LOADER);
  }
}
