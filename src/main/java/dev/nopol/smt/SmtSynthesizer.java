package dev.nopol.smt;

import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Problem;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds conditions with a solver, by wiring typed building blocks in levels of growing size. */
public final class SmtSynthesizer {

  private final Solver solver;

  public SmtSynthesizer(Solver solver) {
    this.solver = solver;
  }

  /**
   * The conditions of the simplest rank of levels that has any.
   *
   * @throws SolverFailure if the solver crashes or answers nonsense
   */
  public Synthesis synthesize(Problem problem, int maxResults, Deadline deadline) {
    if (problem.expected().size() != problem.table().rows().size()) {
      throw new IllegalArgumentException("Each row needs exactly one expected outcome");
    }
    Evaluator evaluator = new Evaluator(problem.table());
    InputPool inputs = InputPool.of(problem.inputs(), evaluator);
    List<List<Integer>> contradictions = inputs.contradictions(problem.expected());
    if (!contradictions.isEmpty() || problem.expected().isEmpty()) {
      return new Synthesis(List.of(), false, contradictions);
    }
    RowCheck judge = new RowCheck(evaluator, problem.expected());
    Phrasing phrasing = new Phrasing(problem.inputs(), judge::fits);
    Set<Expr> found = new LinkedHashSet<>();
    boolean timedOut = false;
    try (Conversation conversation = solver.open(deadline)) {
      Refinement refinement =
          new Refinement(judge, problem.expected(), maxResults, Budget.SOLVER_QUESTIONS);
      int rank = 0;
      for (Level level : worthTrying(inputs, problem.expected())) {
        if ((level.rank() > rank && !found.isEmpty()) || refinement.isExhausted()) {

          break;
        }
        rank = level.rank();
        Circuit circuit = new Circuit(conversation, level, inputs.first(level.width()));
        refinement.search(circuit, condition -> found.add(phrasing.polish(condition)));
      }
    } catch (OutOfTime e) {
      timedOut = true;
    }
    return new Synthesis(
        found.stream().sorted(phrasing.simplestFirst()).limit(maxResults).toList(),
        timedOut,
        List.of());
  }

  /** Leaves out levels that lack the inputs for their parts, or see no more than an earlier one. */
  private static List<Level> worthTrying(InputPool inputs, List<Boolean> expected) {
    Map<Integer, Boolean> separable = new HashMap<>();
    return Level.all().stream()
        .filter(level -> level.suits(inputs))
        .filter(
            level ->
                separable.computeIfAbsent(
                    level.width(), width -> inputs.first(width).contradictions(expected).isEmpty()))
        .toList();
  }
}
