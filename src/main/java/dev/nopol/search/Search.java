package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Work;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds fixes for a set of failing tests. Each round takes one test; the best fix of a round stands
 * while later rounds deal with the tests, or the later assertions, that are still red.
 */
public final class Search {
  private final SearchContext context;
  private final ProbedProgram bare;
  private final List<TestResult> failing;
  private final Predicate<Change> allowed;
  private final Allowance allowance;

  private Search(
      SearchScope scope,
      ProbedProgram program,
      List<TestResult> failing,
      Set<String> refused,
      TestFacts known,
      double share) {
    this.context = new SearchContext(scope, new SearchLog(), new PassingTests(known));
    this.bare = program;
    this.failing = new FailingOrder(scope).quickestFirst(failing);
    this.allowed = change -> !refused.contains(change.toString());
    long suite = scope.passing().stream().mapToLong(Work::counted).sum();
    this.allowance =
        Allowance.of(
                (long) (share * Budget.searchWork(scope.lines().lines().size(), suite)),
                scope.deadline())
            .until(scope.overlap().calledOff());
  }

  /**
   * Looks for solutions that hold none of the {@code refused} changes.
   *
   * @param share of the usual work
   */
  public static SearchOutcome solve(
      SearchScope scope,
      ProbedProgram program,
      List<TestResult> failing,
      Set<String> refused,
      TestFacts known,
      double share) {
    Search search = new Search(scope, program, failing, refused, known, share);
    search.context.sampler().measureTheFirstAnew(scope.passing(), program);
    List<Solution> solutions = search.solutions();
    Debug.log(
        () -> "search spent " + search.allowance.spent() + " of " + search.allowance.workInAll());
    return new SearchOutcome(
        solutions, search.context.log().report(), search.context.sampler().facts());
  }

  /** Looks for angelic values alone. */
  public static SearchReport localize(
      SearchScope scope, ProbedProgram program, List<TestResult> failing) {
    Search search = new Search(scope, program, failing, Set.of(), TestFacts.NONE, 1);
    List<TestResult> left = search.failing;
    for (int count = 0; count < Budget.HOPELESS_ROUNDS && !left.isEmpty(); count++) {
      search.round(left, FixChain.EMPTY, search.allowance).localize();
      left = FailingOrder.unlike(left.get(0), left);
    }
    return search.context.log().report();
  }

  private List<Solution> solutions() {
    Round first = round(failing, FixChain.EMPTY, allowance);
    List<Fix> fixes = first.fixes();
    List<Fix> single = forAllTests(first.singleFixes());

    // A test other than those that were tried may lead to one fix that serves them all.
    Set<TestId> tried = fixes.isEmpty() ? rowsOf(failing.get(0)) : fixes.get(0).fixed();
    List<Fix> others =
        fixes.isEmpty() || fixes.get(0).support().leavesRed()
            ? fixesOfAnotherTest(tried)
            : List.of();
    if (!forAllTests(others).isEmpty()) {
      return alternatives(forAllTests(others));
    }

    List<Solution> chained = chain(first, fixes).solutions();
    if (!chained.isEmpty() && chained.get(0).fixed().size() == failing.size()) {
      return chained;
    } else if (!single.isEmpty()) {
      // The edits at sibling sites have not worked out.
      return alternatives(single);
    }
    // The first test may be too long to run under probes; the proof runs it without them.
    return chained.isEmpty()
        ? alternatives(
            others.stream()
                .filter(fix -> !fix.invents() && servesAllBut(tried, fix))
                .limit(1)
                .toList())
        : chained;
  }

  /** Goes on from the first round, one round for each test or assertion that is still red. */
  private FixChain chain(Round first, List<Fix> firstFixes) {
    FixChain chain = FixChain.EMPTY;
    List<TestResult> left = failing;
    int hopeless = 0;
    for (int count = 0;
        count < Budget.ROUNDS && !left.isEmpty() && hopeless < Budget.HOPELESS_ROUNDS;
        count++) {
      // A later round gets some work of its own, as it may be about another fault altogether.
      Round round =
          count == 0
              ? first
              : round(
                  left,
                  chain,
                  allowance.isSpent() || hopeless > 0
                      ? allowance.smaller(Budget.FOR_A_LATE_ROUND)
                      : allowance.part(1));
      List<Fix> fixes = count == 0 ? firstFixes : round.fixes();
      if (fixes.isEmpty()
          && chain.changes().isEmpty()
          && allowance.spent() > allowance.workOf(Budget.WITHOUT_ANY_FIX)) {
        break;
      } else if (fixes.isEmpty() && chain.looseEnds() < Budget.PARTIAL_STEPS) {
        fixes = round.steps();
      }
      if (fixes.isEmpty()) {
        chain = chain.withoutLooseEnds();
        left = FailingOrder.unlike(left.get(0), left);
        hopeless++;
      } else {
        chain = chain.then(fixes, left.get(0).id(), round::programFor);
        Fix best = chain.latest();
        left = stillRed(left, best, round.programFor(best.site()).withChanges(chain.changes()));
      }
    }
    return chain.withoutLooseEnds();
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
        : round(untriedFirst, FixChain.EMPTY, allowance.smaller(Budget.FOR_ANOTHER_TEST)).fixes();
  }

  private Round round(List<TestResult> red, FixChain earlier, Allowance work) {
    return new Round(context, bare, red, earlier, allowed, work);
  }

  /** The failing runs of the same test method. */
  private Set<TestId> rowsOf(TestResult given) {
    return failing.stream()
        .map(TestResult::id)
        .filter(test -> test.methodName().equals(given.id().methodName()))
        .collect(Collectors.toSet());
  }

  private List<Fix> forAllTests(List<Fix> fixes) {
    return fixes.stream().filter(fix -> servesAllBut(Set.of(), fix)).toList();
  }

  private boolean servesAllBut(Set<TestId> excepted, Fix fix) {
    return failing.stream()
        .map(TestResult::id)
        .allMatch(test -> excepted.contains(test) || fix.fixed().contains(test));
  }

  private static List<Solution> alternatives(List<Fix> fixes) {
    return fixes.isEmpty() ? List.of() : new FixChain(List.of(fixes), 1).solutions();
  }
}
