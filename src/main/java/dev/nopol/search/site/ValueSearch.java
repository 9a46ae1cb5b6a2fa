package dev.nopol.search.site;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trial.Fix;
import dev.nopol.trial.OutcomeCoverage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the variants of one statement, and finds those that turn the failing test green. */
public final class ValueSearch {
  private final SiteTests known;
  private final Site site;
  private Isolation isolation;

  /** The first run takes {@code first}, as variants elsewhere may have spoilt static state. */
  public ValueSearch(SiteTests known, Isolation first) {
    this.isolation = first;
    this.known = known;
    this.site = known.site();
  }

  /** The cheapest fixes within the range. */
  public List<Fix> find(CostRange range) {
    List<Fix> fixes = new ArrayList<>();
    int hangs = 0;
    for (int action = 0; action < site.variants().size(); action++) {
      if (hangs > Budget.HANGS_AT_A_VALUE
          || fixes.size() >= Budget.VALUE_FIXES_AT_A_SITE
          || known.allowance().isSpent()) {
        break;
      }
      Change change = new Change(site, Expr.Literal.TRUE, action);
      if (range.holds(known.place().cost() + change.variant().features().cost())) {
        TestResult result = run(known.goal().test(), change).result();
        hangs += result.outcome() == Outcome.TIMED_OUT ? 1 : 0;
        if (known.goal().isMetBy(result) && spares(Budget.FEWEST_SAMPLED_TESTS, change)) {
          Optional<Change> removal = removalThatDoesAsWellAs(change);
          fixes.add(fix(removal.orElse(change)));
          if (removal.isPresent()) {
            break;
          }
        }
      }
    }
    return fixes;
  }

  /** Where the tests are content without the statement, an edit of it is a removal in disguise. */
  private Optional<Change> removalThatDoesAsWellAs(Change edit) {
    if (edit.variant().isAddition() || edit.variant().isRemoval() || known.restores().test(edit)) {
      return Optional.empty();
    }
    return IntStream.range(0, site.variants().size())
        .mapToObj(action -> new Change(site, Expr.Literal.TRUE, action))
        .filter(
            other ->
                other.variant().isRemoval()
                    && known.goal().isMetBy(run(known.goal().test(), other).result()))
        .filter(
            removal ->
                known.others().stream()
                    .allMatch(test -> run(test, removal).passed() || !run(test, edit).passed()))
        .filter(removal -> spares(Budget.WATCHED_TESTS, removal))
        .findFirst();
  }

  /** A first check, so that variants which break everything use up no room among the fixes. */
  private boolean spares(int passingTests, Change change) {
    List<TestId> tests = known.passing().get().stream().limit(passingTests).toList();
    return known
        .sampler()
        .firstBroken(tests, known.program(), List.of(Directive.of(change)), run -> {})
        .isEmpty();
  }

  private Fix fix(Change change) {
    Variant variant = change.variant();
    Set<TestId> fixed = new LinkedHashSet<>(List.of(known.goal().test()));
    known.others().stream().filter(other -> run(other, change).passed()).forEach(fixed::add);
    String code = ChangeWriter.write(change).after();
    Fix.Probed probed =
        new Fix.Probed(
            known.edits(),
            new Candidate(
                change.decision(),
                variant.generator().name(),
                variant.generator().move(),
                variant.features()),
            OutcomeCoverage.of(change, Stream.empty()),
            code.isEmpty() ? "skip" : code,
            List.of(),
            known.passing().get().size(),
            Set.of(),
            true);
    boolean restores = known.restores().test(change);
    // Less code passes a test all too easily, so the search must go on for something better.
    Features circumstances =
        known
            .place()
            .andIf(restores, Feature.WAS_THERE_BEFORE)
            .andIf(!restores && variant.dropsCode(), Feature.DROPS_A_CHECK);
    return Fix.of(probed, circumstances, fixed, known.leavesRed(fixed));
  }

  private Observation run(TestId test, Change change) {
    Observation seen = known.program().run(test, List.of(Directive.of(change)), isolation);
    isolation = Isolation.SHARED_LOADER;
    return seen;
  }
}
