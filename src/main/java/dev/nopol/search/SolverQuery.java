package dev.nopol.search;

import dev.nopol.base.Deadline;
import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Problem;
import dev.nopol.expression.Table;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Truth;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;
import dev.nopol.smt.SmtSynthesizer;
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

/** Turns a site's rows into a problem for the solver, and prices what comes back. */
final class SolverQuery {
  private static final int MOST_RESULTS = 4;
  private static final int MOST_TERMS = 24;
  private static final int MOST_CONSTANTS = 5;
  private static final double REWRITE = 2.6;

  private final SearchContext context;
  private final Site site;
  private final Vocabulary vocabulary;
  private final Map<String, Candidate> familiar = new HashMap<>();
  private final Map<String, Double> clauseCosts = new HashMap<>();

  SolverQuery(
      SearchContext context,
      Site site,
      Vocabulary vocabulary,
      List<Candidate> near,
      List<Candidate> clauses) {
    this.context = context;
    this.site = site;
    this.vocabulary = vocabulary;
    near.forEach(edit -> familiar.putIfAbsent(Shapes.normalForm(edit.expr()), edit));
    // A single clause in the old condition's place costs what the search would ask for it.
    InsertionPoint.forCondition(site.original(), false).stream()
        .filter(
            slot ->
                site.isCondition()
                    && slot.fill().apply(Expr.Literal.TRUE).equals(Expr.Literal.TRUE)
                    && slot.move() != Move.ADDED_CLAUSE)
        .flatMap(slot -> clauses.stream().map(slot::with))
        .forEach(edit -> familiar.putIfAbsent(Shapes.normalForm(edit.expr()), edit));
    clauses.forEach(
        clause -> clauseCosts.putIfAbsent(Shapes.normalForm(clause.expr()), clause.cost()));
  }

  /** A failing test's rows are demands; a passing test's row yields where it contradicts one. */
  List<Candidate> ask(List<Trace> needed, PassingRuns passingRuns, Deadline deadline) {
    List<Expr> inputs = inputs();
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
        new SmtSynthesizer(context.scope().solver()).synthesize(problem, MOST_RESULTS, deadline);

    return answer.conditions().stream().map(this::oldConditionFirst).map(this::priced).toList();
  }

  /** People append a clause, unless the old condition can throw and the clause must guard it. */
  private Expr oldConditionFirst(Expr answer) {
    Expr old = site.original();
    boolean cannotThrow =
        old.nodes()
            .allMatch(
                node ->
                    node instanceof Expr.Binary pair
                        ? pair.op().isLogical() || pair.op().isComparison()
                        : node.children().isEmpty()
                            && node.type().isPrimitive()
                            && !node.hasEffects());
    return cannotThrow
            && answer instanceof Expr.Binary pair
            && pair.op().isLogical()
            && pair.right().equals(old)
        ? new Expr.Binary(pair.op(), old, pair.left())
        : answer;
  }

  /** The old condition's operands and clauses, then terms by relevance, then constants. */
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
    vocabulary.terms().keySet().stream()
        .filter(term -> !(term instanceof Expr.Binary))
        .limit(MOST_TERMS)
        .forEach(add);
    Stream.of(0, 1, -1).map(Expr::of).forEach(inputs::add);
    vocabulary.constants().keySet().stream()
        .filter(constant -> constant instanceof Expr.Literal && constant.type().isNumeric())
        .limit(MOST_CONSTANTS)
        .forEach(inputs::add);
    return List.copyOf(inputs);
  }

  /** An answer that is a near edit in other words is written, and priced, as that edit. */
  private Candidate priced(Expr answer) {
    Candidate near = familiar.get(Shapes.normalForm(answer));
    if (near != null) {
      return near;
    }
    List<Expr> old = site.isCondition() ? Shapes.clauses(site.original()) : List.of();
    List<Expr> clauses = Shapes.clauses(answer);
    double cost =
        clauses.stream()
            .filter(clause -> !old.contains(clause))
            .mapToDouble(
                clause ->
                    clauseCosts.getOrDefault(
                            Shapes.normalForm(clause), 0.35 * clause.nodes().count())
                        + 0.2)
            .sum();
    if (!site.isCondition()) {
      return new Candidate(answer, InsertionPoint.forGuard().get(0).cost() + cost, Move.GUARD);
    }
    return clauses.containsAll(old)
        ? new Candidate(answer, REWRITE - 0.8 + cost, Move.ADDED_CLAUSE)
        : new Candidate(answer, REWRITE + cost, Move.REWRITE);
  }
}
