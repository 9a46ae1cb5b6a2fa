package dev.nopol.search.site;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Truth;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Compounds;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.rules.Move;
import dev.nopol.rules.Rules;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.Trace;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Yields a site's candidates in order of cost, making each only when its turn has come. */
final class CandidateQueue {

  /** A candidate that the rows do not rule out, and what they hold against it. */
  record Vetted(Candidate candidate, Features objection) {}

  /** Either a vetted candidate, or a cursor into a list of candidates that are sorted by cost. */
  private record Turn(
      double cost,
      long order,
      @Nullable Vetted vetted,
      IntFunction<@Nullable Candidate> list,
      int index) {}

  private final PriorityQueue<Turn> turns =
      new PriorityQueue<>(Comparator.comparingDouble(Turn::cost).thenComparingLong(Turn::order));
  private final Set<String> seen = new HashSet<>();
  private final Site site;
  private final PassingRuns passingRuns;
  private final List<Trace> bad;
  private final List<Trace> good;
  private long order;

  CandidateQueue(
      Site site,
      int action,
      List<Candidate> near,
      List<Candidate> clauses,
      PassingRuns passingRuns,
      KnownPaths paths,
      List<TestId> failing) {
    this.site = site;
    this.passingRuns = passingRuns;
    this.bad = failing.stream().flatMap(test -> paths.first(test).stream()).toList();
    this.good = failing.stream().flatMap(test -> paths.good(test).stream()).toList();
    List<Candidate> single =
        sorted(
            Stream.of(
                    clauses,
                    Compounds.nullSafe(clauses, this::isEverNull),
                    clauses.isEmpty() ? List.<Candidate>of() : observed(true))
                .flatMap(List::stream)
                .map(clause -> ArgumentChecks.weighed(clause, site, action)));
    add(near, UnaryOperator.identity());
    if (clauses.isEmpty()) {
      return;
    }
    add(observed(false), UnaryOperator.identity());
    boolean throwsNow = bad.stream().anyMatch(trace -> !trace.outcomes().thrown().isEmpty());
    for (InsertionPoint point :
        site.isCondition()
            ? InsertionPoint.forCondition(site.original(), throwsNow)
            : InsertionPoint.forGuard()) {
      add(single, point::with);
      if (point.atTop()) {
        addLazily(
            point.features().and(Feature.TWIN_TESTS).cost(),
            () -> pairs(point, single),
            point::with);
      }
    }
  }

  /** The cheapest candidate left whose cost, with objections counted, is within the range. */
  Optional<Vetted> next(
      CostRange range,
      Function<Candidate, Optional<Features>> objection,
      Predicate<Expr> restores) {
    while (!turns.isEmpty() && turns.peek().cost() < range.to()) {
      Turn turn = turns.remove();
      if (turn.vetted() != null) {
        if (seen.add(Shapes.normalForm(turn.vetted().candidate().expr()))
            && range.holds(turn.cost())) {
          return Optional.of(turn.vetted());
        }
        continue;
      }
      Candidate candidate = turn.list().apply(turn.index());
      if (candidate != null) {
        advance(turn.list(), turn.index() + 1);
        objection
            .apply(candidate)
            .filter(objected -> !Shapes.isSilly(candidate.expr()))
            .map(
                objected ->
                    objected.andIf(restores.test(candidate.expr()), Feature.WAS_THERE_BEFORE))
            .ifPresent(
                objected ->
                    turns.add(
                        new Turn(
                            candidate.cost() + objected.cost(),
                            order++,
                            new Vetted(candidate, objected),
                            turn.list(),
                            0)));
      }
    }
    return Optional.empty();
  }

  /** What the rules make of the failing tests' values: single tests, or else whole decisions. */
  private List<Candidate> observed(boolean tests) {
    return sorted(
        Rules.OBSERVED.stream()
            .flatMap(rule -> rule.candidates(site.original(), this::valuesInFailures).stream())
            .filter(candidate -> (candidate.move() == Move.GUARD) == tests));
  }

  private void add(List<Candidate> sorted, UnaryOperator<Candidate> make) {
    advance(index -> index < sorted.size() ? make.apply(sorted.get(index)) : null, 0);
  }

  private void addLazily(
      double from, Supplier<List<Candidate>> source, UnaryOperator<Candidate> make) {
    IntFunction<@Nullable Candidate> opens =
        index -> {
          add(source.get(), make);
          return null;
        };
    turns.add(new Turn(from, order++, null, opens, 0));
  }

  private void advance(IntFunction<@Nullable Candidate> list, int index) {
    Candidate candidate = list.apply(index);
    if (candidate != null) {
      turns.add(new Turn(candidate.cost(), order++, null, list, index));
    }
  }

  /**
   * Two clauses help where each is too narrow, keeping the passing tests' ways but covering only
   * some failures, or too wide, covering all that a failing test needs but more besides.
   */
  private List<Candidate> pairs(InsertionPoint point, List<Candidate> clauses) {
    Function<Candidate, Expr> filled = clause -> point.fill().apply(clause.expr());
    List<Candidate> active =
        clauses.stream()
            .filter(
                c ->
                    Stream.concat(bad.stream(), good.stream())
                        .anyMatch(t -> changesSomething(t, filled.apply(c))))
            .limit(Budget.CLAUSES_CONSIDERED_FOR_PAIRS)
            .toList();
    Predicate<Candidate> narrow =
        c -> passingRuns.evaluator().truth(filled.apply(c)).equals(passingRuns.outcomes());
    Predicate<Candidate> exact =
        c -> narrow.test(c) && good.stream().allMatch(t -> t.agreesWith(filled.apply(c)));
    Predicate<Candidate> wide =
        c ->
            !good.isEmpty()
                && good.stream().allMatch(t -> t.hasTurnsOf(site.original(), filled.apply(c)));
    // Behind && a clause acts by being false, which swaps the connectives.
    boolean actsWhenTrue = point.connective() == Op.OR;
    return sorted(
        Stream.of(
                Compounds.pairs(
                    actsWhenTrue ? Op.OR : Op.AND,
                    active.stream().filter(narrow.and(exact.negate()))),
                Compounds.pairs(
                    actsWhenTrue ? Op.AND : Op.OR,
                    active.stream().filter(wide.and(exact.negate()))))
            .flatMap(List::stream));
  }

  private boolean changesSomething(Trace trace, Expr decision) {
    Truth truth = trace.evaluator().truth(decision);
    return truth.thrown().isEmpty() && !truth.equals(trace.evaluator().truth(site.original()));
  }

  private boolean isEverNull(Expr term) {
    return Stream.concat(
            Stream.of(passingRuns.evaluator()),
            Stream.concat(bad.stream(), good.stream()).map(Trace::evaluator))
        .anyMatch(
            evaluator ->
                !evaluator
                    .truth(new Expr.Binary(Op.EQ, term, Expr.Literal.NULL))
                    .isTrue()
                    .isEmpty());
  }

  private List<Object> valuesInFailures(Expr term) {
    List<Object> values =
        bad.stream()
            .flatMap(trace -> Stream.of(trace.evaluator().column(term)))
            .distinct()
            .toList();
    return values.subList(Math.max(0, values.size() - Budget.OBSERVED_VALUES), values.size());
  }

  private static List<Candidate> sorted(Stream<Candidate> candidates) {
    return candidates.sorted(Candidate.CHEAPEST_FIRST).toList();
  }
}
