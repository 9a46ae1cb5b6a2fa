package dev.nopol.trial;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Truth;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the recorded executions have put a new decision through.
 *
 * @param outcomes those that it was seen to have
 * @param turns the clauses and values under which some execution would have gone another way
 */
public record OutcomeCoverage(
    Change change, Set<Boolean> outcomes, Set<Map.Entry<Expr, Boolean>> turns) {
  /** Past so many, idle clauses say no more. */
  private static final int MOST_IDLE = 2;

  public static OutcomeCoverage of(Change change, Stream<Evaluator> executions) {
    return new OutcomeCoverage(change, Set.of(), Set.of()).and(executions);
  }

  /** This together with further executions. */
  OutcomeCoverage and(Stream<Evaluator> executions) {
    if (change.site().isValue()) {
      return this;
    }
    Set<Boolean> allOutcomes = new HashSet<>(outcomes);
    Set<Map.Entry<Expr, Boolean>> allTurns = new HashSet<>(turns);
    Expr decision = change.decision();
    executions.forEach(
        evaluator -> {
          Truth truth = evaluator.truth(decision);
          for (boolean value : List.of(true, false)) {
            if (!(value ? truth.isTrue() : truth.isFalse()).isEmpty()) {
              allOutcomes.add(value);
            }
            Expr constant = value ? Expr.Literal.TRUE : Expr.Literal.FALSE;
            for (Expr clause : Shapes.clauses(decision)) {
              if (!allTurns.contains(Map.entry(clause, value))
                  && !evaluator.truth(decision.replace(clause, constant)).equals(truth)) {
                allTurns.add(Map.entry(clause, value));
              }
            }
          }
        });
    return new OutcomeCoverage(change, allOutcomes, allTurns);
  }

  public boolean hasBothOutcomes() {
    return outcomes.size() == 2 || change.site().isValue();
  }

  /** Whether a new or changed clause was never seen to matter in both ways. */
  public boolean leavesNewClauseIdle() {
    return !Collections.disjoint(change.newClauses(), idleClauses());
  }

  /** The outcomes and clauses that the tests leave unexercised. */
  Features gaps(Move move) {
    List<Expr> idle = idleClauses();
    // A clause that no test needs is a removed one in disguise, unless it keeps the programmer's
    // operands or only moves a bound.
    boolean equality =
        idle.stream().allMatch(clause -> clause instanceof Expr.Binary test && test.op() == Op.EQ);
    boolean disguised = leavesNewClauseIdle() && move != Move.OPERATOR;
    return Features.NONE
        .and(Feature.IDLE_CLAUSE, Math.min(MOST_IDLE, idle.size()))
        .andIf(
            disguised,
            move == Move.CONSTANT && !equality ? Feature.IDLE_MOVED_BOUND : Feature.IDLE_NEW_CLAUSE)
        .andIf(
            !hasBothOutcomes(),
            move.isNear() ? Feature.ONE_OUTCOME : Feature.INVENTION_HAS_ONE_OUTCOME);
  }

  private List<Expr> idleClauses() {
    return Shapes.clauses(change.decision()).stream()
        .filter(c -> !change.site().isValue())
        .filter(c -> !turns.containsAll(List.of(Map.entry(c, true), Map.entry(c, false))))
        .toList();
  }
}
