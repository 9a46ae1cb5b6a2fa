package dev.nopol.generators;

import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Problem;
import dev.nopol.expression.Table;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Truth;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;
import dev.nopol.smt.SmtSynthesizer;
import dev.nopol.smt.Solver;
import dev.nopol.smt.Synthesis;
import dev.nopol.source.Site;
import dev.nopol.trace.PassingRuns;
import dev.nopol.trace.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The paper's synthesis: turns a site's recorded rows into a problem for the SMT solver. */
public final class SolverQuery {

  private final Site site;
  private final Vocabulary vocabulary;
  private final List<Candidate> clauses;
  private final SolverAnswers answers;

  /** Takes the clauses that the rules know at the site, to rate answers by the same measure. */
  public SolverQuery(SiteEdits edits, List<Candidate> clauses) {
    this.site = edits.site();
    this.vocabulary = edits.vocabulary();
    this.clauses = clauses;
    this.answers = new SolverAnswers(edits, clauses);
  }

  /** A failing test's rows are demands; a passing test's row yields where it contradicts one. */
  public List<Candidate> ask(
      Solver solver, Deadline deadline, List<Trace> needed, PassingRuns passingRuns) {
    Set<Expr> recorded = Set.copyOf(passingRuns.table().terms());
    List<Expr> inputs =
        inputs().stream().filter(input -> Terms.of(input).allMatch(recorded::contains)).toList();
    Map<List<Object>, Boolean> wanted = new HashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    List<Boolean> expected = new ArrayList<>();

    BiConsumer<Table, Truth> add =
        (table, outcomes) -> {
          Evaluator evaluator = new Evaluator(table);
          List<Object[]> columns = inputs.stream().map(evaluator::column).toList();
          for (int row = 0; row < table.rows().size(); row++) {
            int index = row;
            boolean outcome = outcomes.isTrue().get(row);
            if (!outcomes.thrown().get(row)) {
              Boolean earlier =
                  wanted.putIfAbsent(
                      columns.stream().map(column -> column[index]).toList(), outcome);
              if (earlier == null) {
                rows.add(table.rows().get(row));
                expected.add(outcome);
              }
            }
          }
        };
    needed.forEach(trace -> add.accept(trace.table(), trace.outcomes()));
    add.accept(passingRuns.table(), passingRuns.outcomes());

    Problem problem = new Problem(new Table(passingRuns.table().terms(), rows), expected, inputs);
    Synthesis answer =
        new SmtSynthesizer(solver)
            .synthesize(problem, Budget.SOLVER_RESULTS, deadline.within(Budget.SOLVER_WATCHDOG));

    return answer.conditions().stream().map(answers::asCandidate).toList();
  }

  /**
   * The old condition's operands and clauses, then the terms of the likeliest clauses, then
   * constants.
   */
  private List<Expr> inputs() {
    Set<Expr> inputs = new LinkedHashSet<>();
    Consumer<Expr> add =
        term -> {
          if (term.type().isNumeric() || term.type().isBoolean()) {
            inputs.add(term);
          }
          if (!term.type().isPrimitive() && !term.equals(new Expr.Variable("this", term.type()))) {
            inputs.add(new Expr.Binary(Op.NE, term, Expr.Literal.NULL));
          }
        };
    Terms.of(site.original()).forEach(add);
    if (site.isCondition() && !(site.original() instanceof Expr.Literal)) {
      inputs.addAll(Shapes.clauses(site.original()));
      inputs.add(site.original());
    }
    Stream.concat(
            clauses.stream().flatMap(clause -> Terms.of(clause.expr())),
            vocabulary.terms().keySet().stream())
        .filter(term -> !(term instanceof Expr.Binary) && vocabulary.terms().containsKey(term))
        .distinct()
        .limit(Budget.SOLVER_TERMS)
        .forEach(add);
    Stream.of(0, 1, -1).map(Expr::of).forEach(inputs::add);
    vocabulary.constants().keySet().stream()
        .filter(constant -> constant instanceof Expr.Literal && constant.type().isNumeric())
        .limit(Budget.SOLVER_CONSTANTS)
        .forEach(inputs::add);
    return List.copyOf(inputs);
  }
}
