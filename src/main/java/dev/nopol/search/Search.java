package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Type;
import dev.nopol.source.Change;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.ProbedProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds fixes for a set of failing tests. Each round takes one test; the best fix of a round stands
 * while later rounds deal with the tests, or the later assertions, that are still red.
 */
public final class Search {
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_STEPS = 3;
  private static final int MOST_HOPELESS = 3;
  private static final int LOCALIZED_SITES = 120;

  private final SearchContext context;
  private final ProbedProgram bare;
  private final PassingTests sampler;

  private Search(SearchScope scope, ProbedProgram program, TestFacts known) {
    this.context = new SearchContext(scope, new SearchLog());
    this.bare = program;
    this.sampler = new PassingTests(known);
  }

  /** Looks for solutions that hold none of the {@code refused} changes. */
  public static SearchOutcome solve(
      SearchScope scope,
      ProbedProgram program,
      List<TestResult> failing,
      Set<String> refused,
      TestFacts known) {
    Search search = new Search(scope, program, known);
    List<Solution> solutions =
        search.solve(failing, change -> !refused.contains(change.toString()));
    return new SearchOutcome(solutions, search.context.log().report(), search.sampler.facts());
  }

  /** Looks for angelic values alone. */
  public static SearchReport localize(
      SearchScope scope, ProbedProgram program, List<TestResult> failing) {
    Search search = new Search(scope, program, TestFacts.NONE);
    search.localize(failing);
    return search.context.log().report();
  }

  private void localize(List<TestResult> failing) {
    Deadline effort = context.scope().deadline().within(context.scope().effort());
    List<TestResult> left = quickestFirst(failing);
    for (int round = 0; round < MOST_HOPELESS && !left.isEmpty(); round++) {
      new Round(context, bare, sampler, left, List.of(), change -> true, effort)
          .localize(LOCALIZED_SITES);
      left = unlike(left.get(0), left);
    }
  }

  private List<Solution> solve(List<TestResult> failing, Predicate<Change> allowed) {
    Deadline effort = context.scope().deadline().within(context.scope().effort());
    List<TestResult> left = quickestFirst(failing);
    List<List<Fix>> choices = new ArrayList<>();
    List<Fix> single = List.of();
    List<Fix> lastResort = List.of();
    int settled = 0;
    int hopeless = 0;
    for (int count = 0;
        count < MOST_ROUNDS && !left.isEmpty() && hopeless < MOST_HOPELESS;
        count++) {
      List<Change> standing = choices.stream().map(fixes -> fixes.get(0).change()).toList();
      // A later round gets some time of its own, as it may be about another fault altogether.
      Deadline until =
          effort.passed()
              ? context.scope().deadline().within(context.scope().effort().dividedBy(8))
              : effort;
      Round round =
          new Round(
              context,
              bare.withChanges(standing),
              sampler,
              left,
              choices.stream().flatMap(fixes -> fixes.get(0).fixed().stream()).toList(),
              allowed.and(c -> standing.stream().noneMatch(c::collidesWith)),
              until);
      List<Fix> fixes = round.fixes();
      if (count == 0) {
        single =
            round.singleFixes().stream()
                .filter(fix -> fix.fixed().size() == failing.size())
                .toList();
      }
      if (count == 0 && (fixes.isEmpty() ? left.size() > 1 : fixes.get(0).support().leavesRed())) {
        Set<TestId> tried = fixes.isEmpty() ? sameMethod(left.get(0), left) : fixes.get(0).fixed();
        List<Fix> others = fixesOfAnotherTest(left, tried, allowed);
        List<Fix> whole =
            others.stream().filter(fix -> fix.fixed().size() == failing.size()).toList();
        // The first test may be too long to run under probes; the proof runs it without them.
        lastResort =
            others.stream()
                .filter(
                    fix ->
                        fix.candidate().move().isNear()
                            && failing.stream()
                                .map(TestResult::id)
                                .allMatch(
                                    test -> tried.contains(test) || fix.fixed().contains(test)))
                .limit(1)
                .toList();
        if (!whole.isEmpty()) {
          return solutions(List.of(whole));
        }
      }
      if (fixes.isEmpty() && choices.size() - settled < MOST_STEPS) {
        fixes = round.steps();
      }
      if (fixes.isEmpty()) {
        choices.subList(settled, choices.size()).clear();
        left = unlike(left.get(0), left);
        hopeless++;
        continue;
      }
      Fix best = fixes.get(0);
      choices.add(fixes.stream().filter(fix -> fix.fixed().containsAll(best.fixed())).toList());
      settled = best.fixed().contains(left.get(0).id()) ? choices.size() : settled;
      List<TestId> stillRed =
          left.stream().map(TestResult::id).filter(test -> !best.fixed().contains(test)).toList();
      List<Change> now = Stream.concat(standing.stream(), Stream.of(best.change())).toList();
      Map<TestId, TestResult> again = new HashMap<>();
      round
          .program()
          .withChanges(now)
          .cover(stillRed)
          .forEach(result -> again.put(result.id(), result));
      left =
          stillRed.stream()
              .map(again::get)
              .filter(result -> result != null && result.outcome().isRed())
              .toList();
    }
    List<Solution> found = solutions(choices.subList(0, settled));
    if (found.isEmpty() && single.isEmpty() && !lastResort.isEmpty()) {
      return solutions(List.of(lastResort));
    }
    // The edits at sibling sites may not have worked out.
    boolean complete = !found.isEmpty() && found.get(0).fixed().size() == failing.size();
    return complete || single.isEmpty() ? found : solutions(List.of(single));
  }

  private static Set<TestId> sameMethod(TestResult given, List<TestResult> tests) {
    return tests.stream()
        .map(TestResult::id)
        .filter(test -> test.methodName().equals(given.id().methodName()))
        .collect(Collectors.toSet());
  }

  /** A test other than those that were {@code tried} may lead to a fix that serves them all. */
  private List<Fix> fixesOfAnotherTest(
      List<TestResult> failing, Set<TestId> tried, Predicate<Change> allowed) {
    if (failing.stream().map(TestResult::id).allMatch(tried::contains)) {
      return List.of();
    }
    List<TestResult> redFirst =
        failing.stream().sorted(Comparator.comparing(test -> tried.contains(test.id()))).toList();
    Deadline until = context.scope().deadline().within(context.scope().effort().dividedBy(4));
    return new Round(context, bare, sampler, redFirst, List.of(), allowed, until).fixes();
  }

  /** The best fix of every round, and then the same with one other fix of the last round. */
  private static List<Solution> solutions(List<List<Fix>> choices) {
    if (choices.isEmpty()) {
      return List.of();
    }
    Map<Change, List<Fix>> rivals = new HashMap<>();
    for (List<Fix> fixes : choices) {
      fixes.forEach(
          fix ->
              rivals.put(
                  fix.change(),
                  fixes.stream().filter(other -> !other.change().equals(fix.change())).toList()));
    }
    List<Fix> earlier =
        choices.subList(0, choices.size() - 1).stream().map(fixes -> fixes.get(0)).toList();
    return choices.get(choices.size() - 1).stream()
        .map(
            last -> new Solution(Stream.concat(earlier.stream(), Stream.of(last)).toList(), rivals))
        .toList();
  }

  /** By the code that they execute, which unlike their time is the same in every run. */
  private List<TestResult> quickestFirst(List<TestResult> failing) {
    Map<TestId, Long> work = new HashMap<>();
    failing.forEach(
        test ->
            work.put(test.id(), test.lines().length + test.steps() / 20 + length(test.id()) / 10));
    return failing.stream()
        .sorted(
            // A test that met a class whose initializer had failed before shows nothing of the
            // fault.
            Comparator.comparing(
                    (TestResult test) -> test.lines().length == 0 || Goal.isAftermath(test))
                .thenComparing(test -> test.outcome() != Outcome.FAILED)
                .thenComparingLong(test -> work.getOrDefault(test.id(), 0L))
                .thenComparing(test -> test.id().fullName()))
        .toList();
  }

  /**
   * A long test has more assertions behind the failing one, each of which a forced run must meet.
   */
  private int length(TestId test) {
    return context
        .scope()
        .testClasses()
        .apply(test.module())
        .methods(new Type(test.className()))
        .stream()
        .filter(method -> method.name().equals(test.methodName()))
        .mapToInt(method -> method.node().instructions.size())
        .max()
        .orElse(0);
  }

  /** Leaves out the tests that execute much the same lines as {@code given}. */
  private static List<TestResult> unlike(TestResult given, List<TestResult> tests) {
    Set<Integer> lines = Arrays.stream(given.lines()).boxed().collect(Collectors.toSet());
    return tests.stream()
        .filter(test -> !test.id().equals(given.id()))
        .filter(
            test ->
                lines.isEmpty()
                    || Arrays.stream(test.lines()).filter(lines::contains).count()
                        < 0.8 * Math.max(lines.size(), test.lines().length))
        .toList();
  }
}
