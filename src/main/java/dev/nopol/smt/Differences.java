package dev.nopol.smt;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Printer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Compares two conditions for all values of their terms. A term that is no operator counts as a
 * free variable, and an exception as an outcome of its own. A deadline that passes gives the answer
 * that claims nothing; a broken solver throws {@link SolverFailure}.
 */
public final class Differences {
  private static final int GUESSES = 16;

  private final Solver solver;

  public Differences(Solver solver) {
    this.solver = solver;
  }

  /**
   * Whether the two provably agree wherever no sum, and no product with a constant, overflows:
   * {@code i < n + 1} is {@code i <= n}, but {@code u * v == 0} is not {@code u == 0 || v == 0}.
   */
  public boolean equivalent(Expr first, Expr second, Deadline deadline) {
    if (first.equals(second)) {
      return true;
    }
    Abstraction abstraction = new Abstraction();
    Expr differ = abstraction.differ(first, second);
    TrialValues samples = new TrialValues(abstraction, differ);
    if (!samples.where(differ).isEmpty()) {
      return false;
    }
    return ask(deadline, smt -> Optional.of(example(smt, samples, differ, false).isEmpty()))
        .orElse(false);
  }

  /**
   * A phrase such as "only when `pos == n`", proved to cover every case in which the two differ; it
   * ends in ", overflow aside" if the proof needs that. Empty if there is no short one.
   */
  public Optional<String> describe(Expr old, Expr patched, Deadline deadline) {
    Abstraction abstraction = new Abstraction();
    DifferenceGuess wording = new DifferenceGuess(abstraction, old, patched);
    Expr differ = abstraction.differ(old, patched);
    TrialValues samples = new TrialValues(abstraction, differ);
    return ask(deadline, smt -> describe(smt, wording, samples, differ));
  }

  /** Small values of the terms, as Java source, for which the two have different outcomes. */
  public Optional<Map<String, String>> witness(Expr first, Expr second, Deadline deadline) {
    Abstraction abstraction = new Abstraction();
    Expr differ = abstraction.differ(first, second);
    TrialValues samples = new TrialValues(abstraction, differ);
    if (samples.where(differ).isEmpty()) {
      ask(
              deadline,
              smt ->
                  example(smt, samples, differ, false)
                      .or(() -> example(smt, samples, differ, true)))
          .ifPresent(
              row -> {
                samples.add(row, differ);
                samples.addExtremes();
              });
    }
    return samples.smallest(differ).map(row -> shown(row, abstraction, samples));
  }

  private static Optional<String> describe(
      Translation smt, DifferenceGuess wording, TrialValues samples, Expr differ) {
    for (int round = 0; round < GUESSES; round++) {
      Optional<Expr> guess =
          samples.where(differ).isEmpty() ? Optional.of(Literal.FALSE) : wording.guess(samples);
      if (guess.isEmpty()) {
        break;
      }
      Expr uncovered = Logic.and(differ, Logic.not(wording.abstracted(guess.get())));
      Optional<List<Object>> row = example(smt, samples, uncovered, false);
      if (row.isEmpty() && !guess.get().equals(Literal.FALSE)) {
        String caveat = example(smt, samples, uncovered, true).isEmpty() ? "" : ", overflow aside";
        return Optional.of("only when `" + Printer.print(guess.get()) + "`" + caveat);
      }
      if (row.isEmpty() || !samples.add(row.get(), uncovered)) {
        break;
      }
    }
    return Optional.empty();
  }

  private static Optional<List<Object>> example(
      Translation smt, TrialValues samples, Expr condition, boolean allowOverflow) {
    return smt.example(Logic.and(samples.facts(), condition), samples.variables(), allowOverflow);
  }

  /** Leaves out terms that have no value, such as the size of a null list. */
  private static Map<String, String> shown(
      List<Object> row, Abstraction abstraction, TrialValues samples) {
    Map<String, String> shown = new LinkedHashMap<>();
    List<Expr> terms = List.copyOf(abstraction.variables().keySet());
    for (int index = 0; index < row.size(); index++) {
      Expr term = terms.get(index);
      if (!samples.holdsIn(row, abstraction.unboxes(term))) {
        continue;
      }
      if (!(term instanceof Binary test && test.right().equals(Literal.NULL))) {
        shown.put(
            Printer.print(term),
            Numerals.text(row.get(index)).replaceFirst("^(-?\\d{1,9})L$", "$1"));
      } else if (row.get(index).equals(true)) {
        shown.put(Printer.print(test.left()), "null");
      } else if (terms.stream()
          .noneMatch(other -> !other.equals(term) && other.nodes().anyMatch(test.left()::equals))) {
        shown.put(Printer.print(test.left()), "not null");
      }
    }
    return shown;
  }

  private <T> Optional<T> ask(Deadline deadline, Function<Translation, Optional<T>> question) {
    try (Conversation conversation = solver.open(deadline)) {
      return question.apply(new Translation(conversation));
    } catch (OutOfTime e) {
      return Optional.empty();
    }
  }
}
