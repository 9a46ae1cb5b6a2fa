package dev.nopol.angelic;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Looks for outcomes at one site that make one failing test pass: the same outcome every time, or
 * else single executions turned round. A turn that lets the test get further is kept and built on.
 */
public final class AngelicSearch {

  /**
   * The angelic values, at most one for each action.
   *
   * @param progress whether some outcome at least let the test get further
   * @param exhaustive whether the site never ran twice, so that every sequence has been tried
   */
  public record Finding(List<AngelicValue> values, boolean progress, boolean exhaustive) {}

  private final ProbedProgram program;
  private final Site site;
  private final Goal goal;
  private final Observation unforced;
  private final Allowance allowance;
  private Isolation next;
  private int trialsLeft;
  private boolean progress;
  private boolean repeated;

  /** The first trial runs in {@code first}, and all others as warm as the program allows. */
  public AngelicSearch(
      ProbedProgram program,
      Site site,
      Goal goal,
      Observation unforced,
      Isolation first,
      Allowance allowance) {
    this.allowance = allowance;
    this.program = program;
    this.site = site;
    this.goal = goal;
    this.unforced = unforced;
    this.next = first;
  }

  public Finding run() {
    List<AngelicValue> values = new ArrayList<>();
    int actions = site.isCondition() ? 1 : site.jumps().size();
    for (int action = 0;
        action < actions && values.size() < Budget.ANGELIC_ACTIONS && !allowance.isSpent();
        action++) {
      forAction(action).ifPresent(values::add);
    }
    return new Finding(values, progress, !repeated);
  }

  public Optional<AngelicValue> forAction(int action) {
    Trace trace = unforced.at(site);
    trialsLeft = Budget.FORCED_RUNS_PER_ACTION;
    repeated = trace.executions() > 1;
    for (boolean outcome : site.isCondition() ? List.of(true, false) : List.of(true)) {
      boolean alreadySo =
          trace.executions() > 0
              && trace.trueCount() == (outcome ? trace.executions() : 0)
              && trace.outcome(trace.executions() - 1).isPresent();
      Change always = new Change(site, outcome ? Expr.Literal.TRUE : Expr.Literal.FALSE, action);
      if (!alreadySo && goal.isMetBy(attempt(Directive.of(always)).result())) {
        return Optional.of(AngelicValue.constant(always));
      }
    }
    return repeated
        ? extend(new Change(site, site.original(), action), new TreeMap<>(), unforced)
        : Optional.empty();
  }

  private Optional<AngelicValue> extend(
      Change unchanged, SortedMap<Integer, Boolean> forced, Observation last) {
    Trace trace = last.at(site);
    for (int execution :
        worthTurning(trace, forced.isEmpty() ? 0 : forced.lastKey() + 1, unchanged)) {
      for (boolean outcome :
          trace.outcome(execution).map(was -> List.of(!was)).orElse(List.of(false, true))) {
        if (trialsLeft <= 0 || allowance.isSpent()) {
          return Optional.empty();
        }
        SortedMap<Integer, Boolean> longer = new TreeMap<>(forced);
        longer.put(execution, outcome);
        Observation now = attempt(Directive.of(unchanged).forcing(longer));
        if (goal.isMetBy(now.result())) {
          return Optional.of(AngelicValue.sequence(unchanged, longer, now.at(site).executions()));
        }
        Optional<AngelicValue> found =
            advances(now, last) || goesOnFrom(execution, now, last)
                ? extend(unchanged, longer, now)
                : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** A test stops soon after the execution that went wrong, so the latest ones come first. */
  private List<Integer> worthTurning(Trace trace, int from, Change unchanged) {
    int first = Math.max(from, trace.firstRemembered());
    Set<Integer> executions = new LinkedHashSet<>();
    int latest = site.isCondition() ? Budget.LATEST_EXECUTIONS_TURNED : from == 0 ? 2 : 1;
    for (int i = trace.executions() - 1; i >= first && executions.size() < latest; i--) {
      executions.add(i);
    }
    // What goes wrong in a loop shows only after it, so there the early rounds count as much.
    if (from == 0
        && (site.isCondition() || (site.isInLoop() && !unchanged.jump().leavesMethod()))) {
      IntStream.range(
              first,
              Math.min(
                  first
                      + (site.isInLoop()
                          ? Budget.EARLIEST_ROUNDS_TURNED
                          : Budget.EARLIEST_EXECUTIONS_TURNED),
                  trace.executions()))
          .forEach(executions::add);
    }
    return List.copyOf(executions);
  }

  /**
   * A test that loops over its cases fails on the same line, but with another message; a loop in
   * the code crashes in a later round.
   */
  private boolean advances(Observation now, Observation before) {
    Failure one = now.result().failure();
    Failure other = before.result().failure();
    return Goal.getsFurther(now.result(), before.result())
        || (one != null
            && other != null
            && !site.isLoopCondition()
            && now.at(site).executions() > before.at(site).executions()
            && !Goal.getsFurther(before.result(), now.result())
            && one.type().equals(other.type())
            && (!one.message().equals(other.message()) || !Goal.isAssertion(one)));
  }

  /** Whether a loop that was left at this execution now has another round, and fails no sooner. */
  private boolean goesOnFrom(int execution, Observation now, Observation before) {
    int rounds = before.at(site).executions();
    return site.isStatement()
        && site.isInLoop()
        && execution == rounds - 1
        && now.at(site).executions() > rounds
        && now.result().outcome() == Outcome.FAILED
        && !Goal.getsFurther(before.result(), now.result());
  }

  private Observation attempt(Directive directive) {
    trialsLeft--;
    Observation observation = program.run(goal.test(), List.of(directive), next);
    next = Isolation.SHARED_LOADER;
    progress |= Goal.getsFurther(observation.result(), goal.red());
    repeated |= observation.at(site).executions() > 1;
    return observation;
  }
}
