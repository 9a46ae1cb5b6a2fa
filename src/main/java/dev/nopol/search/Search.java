package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Work;
import dev.nopol.trial.Fix;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds patches for a set of failing tests. Each {@link Round} takes one test; the best fix of a
 * round stands while later rounds deal with the tests, or the later assertions, that are still red.
 */
public final class Search {
  private final SearchScope scope;
  private final SearchLog log = new SearchLog();
  private final List<TestResult> failing;
  private final Allowance allowance;

  /** By the fixes that stand and the tests that are red. A round that is met again goes on. */
  private final Map<List<Object>, Round> rounds = new LinkedHashMap<>();

  private boolean hasAnyFix;

  /** {@code share} is that of the usual work. */
  public Search(SearchScope scope, List<TestResult> failing, double share) {
    this.scope = scope;
    this.failing = new FailingOrder(scope).quickestFirst(failing);
    long suite = scope.passing().stream().mapToLong(Work::counted).sum();
    this.allowance =
        Allowance.of(
            (long) (share * Budget.searchWork(scope.lines().lines().size(), suite)),
            () -> scope.deadline().passed() || scope.calledOff().getAsBoolean());
    scope.trial().sampler().measureTheFirstAnew(scope.passing(), scope.trial().unchanged());
  }

  /** The best solution and its rivals; if none fixes every test, those that fix most. */
  public List<Solution> solutions() {
    List<Fix> first = fixes(round(failing, FixChain.EMPTY, 1));
    Set<TestId> tried = first.isEmpty() ? rowsOf(failing.get(0)) : first.get(0).fixed();
    // A test other than those that were tried may lead to one fix that serves them all.
    List<Fix> others =
        first.isEmpty() || first.get(0).features().has(Feature.LEAVES_A_TEST_RED)
            ? fixesOfAnotherTest(tried)
            : List.of();
    List<Fix> forAll = others.stream().filter(fix -> servesAllBut(Set.of(), fix)).toList();
    List<Solution> found =
        forAll.isEmpty() ? chain().solutions() : Solution.eachOf(List.of(), forAll);
    Debug.log(() -> "search spent " + allowance.spent() + " of " + allowance.total());
    // The first test may be too long to run under probes; the proof runs it without them.
    return found.isEmpty()
        ? Solution.eachOf(
            List.of(),
            others.stream()
                .filter(fix -> fix.byProbe().filter(Fix.Probed::invents).isEmpty())
                .filter(fix -> servesAllBut(tried, fix))
                .limit(1)
                .toList())
        : found;
  }

  /** Takes a fix out, so that the next {@link #solutions} does without it. */
  public void refute(Fix fix) {
    rounds.values().forEach(round -> round.shortlist().remove(fix));
  }

  /** Makes a fix less likely, so that the next {@link #solutions} looks for a better one. */
  public void rescore(Fix fix, Features more) {
    rounds.values().forEach(round -> round.shortlist().rescore(fix, more));
  }

  public SearchReport report() {
    return log.report();
  }

  /** One round for each test or assertion that is still red. */
  private FixChain chain() {
    FixChain chain = FixChain.EMPTY;
    List<TestResult> left = failing;
    int hopeless = 0;
    for (int count = 0;
        count < Budget.ROUNDS && !left.isEmpty() && hopeless < Budget.HOPELESS_ROUNDS;
        count++) {
      // A later round gets some work of its own, as it may be about another fault altogether.
      double share = Math.max(Budget.FOR_A_LATER_ROUND, hopeless > 0 ? 0 : allowance.shareLeft());
      Round round = round(left, chain, share);
      List<Fix> fixes = fixes(round);
      if (fixes.isEmpty()
          && scope.synthesizer().asksAny()
          && chain.looseEnds() < Budget.PARTIAL_STEPS) {
        fixes = round.steps(limitOf(Budget.FOR_A_LATER_ROUND));
      }
      if (fixes.isEmpty()) {
        chain = chain.withoutLooseEnds();
        left = FailingOrder.unlike(left.get(0), left);
        hopeless++;
        continue;
      }
      hasAnyFix = true;
      chain = chain.then(fixes, left.get(0).id(), round::programFor);
      Fix best = chain.latest();
      // Later rounds work by probes, so they cannot build on a fix that no probe can make.
      left =
          best.changes().isEmpty()
              ? List.of()
              : stillRed(
                  left,
                  best,
                  round.programFor(best.changes().get(0).site()).withChanges(chain.changes()));
    }
    return chain.withoutLooseEnds();
  }

  private List<Fix> fixes(Round round) {
    List<Fix> fixes = round.fixes();
    hasAnyFix |= !fixes.isEmpty();
    return fixes;
  }

  private Round round(List<TestResult> red, FixChain earlier, double share) {
    return rounds.computeIfAbsent(
        List.of(earlier.changes(), red.stream().map(TestResult::id).toList()),
        key -> new Round(scope, log, red, earlier, limitOf(share)));
  }

  /** A search that has long found nothing begins nothing more. */
  private Allowance limitOf(double share) {
    return allowance.part(hasAnyFix || allowance.shareLeft() > -Budget.OVERDRAFT ? share : 0);
  }

  /** The tests as they fail now, which may be later and on other lines than before. */
  private static List<TestResult> stillRed(
      List<TestResult> before, Fix best, ProbedProgram changed) {
    List<TestId> open =
        before.stream().map(TestResult::id).filter(test -> !best.fixed().contains(test)).toList();
    Map<TestId, TestResult> again = new HashMap<>();
    changed.cover(open).forEach(result -> again.put(result.id(), result));
    return open.stream()
        .map(again::get)
        .filter(result -> result != null && result.outcome().isRed())
        .toList();
  }

  private List<Fix> fixesOfAnotherTest(Set<TestId> tried) {
    List<TestResult> untriedFirst =
        failing.stream().sorted(Comparator.comparing(test -> tried.contains(test.id()))).toList();
    return tried.contains(untriedFirst.get(0).id())
        ? List.of()
        : fixes(round(untriedFirst, FixChain.EMPTY, Budget.FOR_ANOTHER_TEST));
  }

  /** The failing runs of the same test method. */
  private Set<TestId> rowsOf(TestResult given) {
    return failing.stream()
        .map(TestResult::id)
        .filter(test -> test.methodName().equals(given.id().methodName()))
        .collect(Collectors.toSet());
  }

  private boolean servesAllBut(Set<TestId> excepted, Fix fix) {
    return failing.stream()
        .map(TestResult::id)
        .allMatch(test -> excepted.contains(test) || fix.fixed().contains(test));
  }
}
