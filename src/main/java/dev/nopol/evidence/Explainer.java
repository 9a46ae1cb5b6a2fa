package dev.nopol.evidence;

import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Terms;
import dev.nopol.rules.Shapes;
import dev.nopol.search.Solution;
import dev.nopol.smt.Differences;
import dev.nopol.smt.Solver;
import dev.nopol.smt.SolverFailure;
import dev.nopol.source.Change;
import dev.nopol.trial.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Asks the solver how fixes differ from the old code and from each other; each question once. */
public final class Explainer {

  private final Solver solver;
  private final Deadline deadline;
  private final Set<String> notes = ConcurrentHashMap.newKeySet();
  private final Map<List<Change>, Boolean> equivalences = new ConcurrentHashMap<>();
  private final Map<Change, Boolean> needlessClauses = new ConcurrentHashMap<>();
  private final Map<Change, Optional<String>> differences = new ConcurrentHashMap<>();
  private final Map<List<Change>, Optional<Map<String, String>>> witnesses =
      new ConcurrentHashMap<>();

  public Explainer(Solver solver, Deadline deadline) {
    this.solver = solver;
    this.deadline = deadline;
  }

  /** What could not be explained, and why. */
  public List<String> notes() {
    return notes.stream().sorted().toList();
  }

  /** The first {@code count} solutions of which no two are equivalent. */
  public List<Solution> distinct(List<Solution> solutions, int count) {
    List<Solution> kept = new ArrayList<>();
    for (Solution solution : solutions) {
      if (kept.size() < count
          && kept.stream().noneMatch(other -> areEquivalent(other.last(), solution.last()))) {
        kept.add(solution);
      }
    }
    return kept;
  }

  /** Whether two fixes are the same in other words, or the same guard a few lines apart. */
  boolean areEquivalent(Fix one, Fix other) {
    Fix.Probed first = one.probed();
    Fix.Probed second = other.probed();
    if (first == null || second == null || first.site().isValue() || second.site().isValue()) {
      return withoutSpace(one).equals(withoutSpace(other));
    }
    return areEquivalent(first.change(), second.change());
  }

  private static List<String> withoutSpace(Fix fix) {
    return fix.proposal().texts().values().stream().map(StringUtils::deleteWhitespace).toList();
  }

  private boolean areEquivalent(Change one, Change other) {
    boolean sameAction =
        (one.site().isCondition() || other.site().isCondition())
            ? one.site().id() == other.site().id()
            : one.site().isInSameMethodAs(other.site()) && one.leavesLike(other);
    Expr first = one.decision();
    Expr second = other.decision();
    return sameAction
        && (Shapes.normalForm(first).equals(Shapes.normalForm(second))
            || Shapes.mirrorsAnEquals(first, second)
            || (Terms.of(first)
                    .collect(Collectors.toSet())
                    .equals(Terms.of(second).collect(Collectors.toSet()))
                && equivalences.computeIfAbsent(
                    List.of(one, other), pair -> provesEquivalent(first, second))));
  }

  /** Whether a clause that had a say in the old condition stays, and provably has none. */
  boolean leavesANeedlessClause(Change fix) {
    if (!fix.site().isCondition()) {
      return false;
    }
    Expr old = fix.site().original();
    Expr patched = fix.decision();
    return needlessClauses.computeIfAbsent(
        fix,
        change ->
            Shapes.clauses(old).stream()
                .filter(Shapes.clauses(patched)::contains)
                .anyMatch(clause -> isNeedless(clause, patched) && !isNeedless(clause, old)));
  }

  private boolean isNeedless(Expr clause, Expr condition) {
    return clause.nodes().noneMatch(Expr::hasEffects)
        && Stream.of(Expr.Literal.TRUE, Expr.Literal.FALSE)
            .anyMatch(outcome -> provesEquivalent(condition, condition.replace(clause, outcome)));
  }

  private boolean provesEquivalent(Expr first, Expr second) {
    return ask((asked, until) -> Optional.of(asked.equivalent(first, second, until))).orElse(false);
  }

  /** When the fix decides otherwise than the old code, in a few words. */
  @Nullable String difference(Change fix) {
    if (fix.site().isValue()) {
      return null;
    }
    return fix.site().isCondition()
        ? differences
            .computeIfAbsent(
                fix,
                change ->
                    ask(
                        (asked, until) ->
                            asked.describe(change.site().original(), change.decision(), until)))
            .orElse(null)
        : "only when `" + Printer.print(fix.decision()) + "`";
  }

  /** An input that would decide between the fix and a rival at its site. */
  @Nullable String testToAdd(Change fix, List<Change> rivals) {
    for (Change rival : rivals) {
      if (rival.site().id() == fix.site().id()
          && !fix.site().isValue()
          && haveIndependentTerms(fix, rival)) {
        Optional<Map<String, String>> witness =
            witnesses.computeIfAbsent(
                List.of(fix, rival),
                pair ->
                    ask((asked, until) -> asked.witness(fix.decision(), rival.decision(), until)));
        if (witness.isPresent() && !witness.get().isEmpty()) {
          String values =
              witness.get().entrySet().stream()
                  .map(v -> "`" + v.getKey() + " = " + v.getValue() + "`")
                  .collect(Collectors.joining(", "));
          return "A test that reaches line "
              + fix.site().line()
              + " with "
              + values
              + " would tell this patch from `"
              + Printer.print(rival.written())
              + "`.";
        }
      }
    }
    return null;
  }

  /**
   * The solver takes terms for free values, and would make up impossible inputs for related ones.
   */
  private static boolean haveIndependentTerms(Change one, Change other) {
    List<Expr> variables =
        Stream.of(one, other)
            .flatMap(fix -> Terms.of(fix.decision()))
            .distinct()
            .flatMap(term -> term.nodes().filter(Expr.Variable.class::isInstance).distinct())
            .toList();
    return variables.size() == Set.copyOf(variables).size();
  }

  /** A solver that fails costs the explanation, never the proven patch. */
  private <T> Optional<T> ask(BiFunction<Differences, Deadline, Optional<T>> question) {
    try {
      return question.apply(new Differences(solver), deadline.within(Budget.EXPLANATION_WATCHDOG));
    } catch (SolverFailure failure) {
      notes.add("The patch is not explained in full. " + failure.getMessage());
      return Optional.empty();
    }
  }
}
