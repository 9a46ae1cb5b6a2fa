package dev.nopol.generators;

import dev.nopol.angelic.Expectations;
import dev.nopol.base.Budget;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Table;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves each literal of an arithmetic expression for the value that a failed assertion needs. */
public final class SolvedNumbers {
  private static final String RULE = "SolvedNumbers";

  private SolvedNumbers() {}

  /** Goes by the last row, since a test stops soon after the execution that went wrong. */
  public static Stream<Candidate> of(Expr old, Table seen, Expectations.Mismatch mismatch) {
    // A literal alone would just be the number that the test expects.
    if (seen.rows().isEmpty() || old instanceof Expr.Literal) {
      return Stream.empty();
    }
    Evaluator last =
        new Evaluator(
            new Table(
                seen.terms(), seen.rows().subList(seen.rows().size() - 1, seen.rows().size())));
    double was = Literals.numberIn(last.column(old)[0]);
    double error = mismatch.expected() - mismatch.actual();
    // The value may have been added to the result, taken from it, or multiplied with it.
    List<Double> needed =
        DoubleStream.of(was + error, was - error, was * mismatch.expected() / mismatch.actual())
            .filter(Double::isFinite)
            .boxed()
            .toList();
    return old.nodes()
        .filter(
            node ->
                node instanceof Expr.Literal literal
                    && literal.type().isNumeric()
                    && !Literals.isNamed(literal))
        .distinct()
        .flatMap(literal -> solutions(old, (Expr.Literal) literal, last, needed));
  }

  private static Stream<Candidate> solutions(
      Expr old, Expr.Literal literal, Evaluator row, List<Double> needed) {
    return IntStream.rangeClosed(2, needed.isEmpty() ? 0 : Budget.LARGEST_SOLVED_NUMBER)
        .mapToObj(
            number ->
                new Candidate(
                    old.replace(literal, Literals.like(literal, number)),
                    RULE,
                    Move.CONSTANT,
                    Features.of(Feature.SOLVED_NUMBER)
                        .andIf(Literals.isRound(number), Feature.ROUND_NUMBER)))
        .filter(edit -> needed.contains(Literals.numberIn(row.column(edit.expr())[0])))
        .sorted(Candidate.CHEAPEST_FIRST)
        .limit(Budget.SOLVED_NUMBERS);
  }
}
