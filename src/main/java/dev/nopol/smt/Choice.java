package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.any;
import static dev.nopol.smt.SmtTerms.implies;
import static dev.nopol.smt.SmtTerms.not;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tools.aqua.redistribution.org.smtlib.IExpr;

/**
 * A location variable: the solver picks one of the options. It is written in unary, as "at least
 * k", which leaves the wiring to the SAT core and the arithmetic core to the values.
 */
final class Choice<T> {
  private final Conversation solver;
  private final List<T> options;
  private final List<IExpr> steps = new ArrayList<>();
  private final List<IExpr> picks = new ArrayList<>();

  Choice(Conversation solver, List<T> options) {
    this.solver = solver;
    this.options = options;
    for (int index = 1; index < options.size(); index++) {
      steps.add(solver.declare(Sort.BOOL));
      solver.require(implies(atLeast(index), atLeast(index - 1)));
    }
    for (int index = 0; index < options.size(); index++) {
      picks.add(solver.named(all(atLeast(index), not(atLeast(index + 1)))));
    }
    solver.require(SmtTerms.of(!options.isEmpty()));
  }

  List<T> options() {
    return options;
  }

  /** The variables whose values tell the pick. */
  List<IExpr> variables() {
    return steps;
  }

  IExpr picks(int index) {
    return picks.get(index);
  }

  IExpr picksOne(Predicate<T> kind) {
    return picksWhere(option -> SmtTerms.of(kind.test(option)));
  }

  /** That the formula of the picked option holds. */
  IExpr picksWhere(Function<T, IExpr> formula) {
    List<IExpr> formulas = options.stream().map(formula).toList();
    if (!options.isEmpty() && formulas.stream().allMatch(SmtTerms.TRUE::equals)) {
      return SmtTerms.TRUE;
    }
    return any(
        IntStream.range(0, options.size()).mapToObj(i -> all(picks(i), formulas.get(i))).toList());
  }

  /** Breaks a symmetry: {@code other} must pick at least {@code gap} places further on. */
  void precede(Choice<T> other, int gap) {
    for (int index = 0; index < options.size(); index++) {
      solver.require(implies(atLeast(index), other.atLeast(index + gap)));
    }
  }

  void differFrom(Choice<T> other) {
    for (int index = 0; index < options.size(); index++) {
      solver.require(not(all(picks(index), other.picks(index))));
    }
  }

  int index(Model model) {
    return (int) steps.stream().filter(model::holds).count();
  }

  T picked(Model model) {
    return options.get(index(model));
  }

  private IExpr atLeast(int index) {
    return index == 0
        ? SmtTerms.TRUE
        : index > steps.size() ? SmtTerms.FALSE : steps.get(index - 1);
  }
}
