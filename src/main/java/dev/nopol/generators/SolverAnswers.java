package dev.nopol.generators;

import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Smells;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** States the features of the solver's conditions, by the same measure as those of the rules'. */
public final class SolverAnswers {
  public static final String NAME = "smt";

  private final Site site;
  private final Vocabulary vocabulary;
  private final Map<String, Candidate> familiar = new HashMap<>();
  private final Map<String, Features> knownClauses = new HashMap<>();

  SolverAnswers(SiteEdits edits, List<Candidate> clauses) {
    this.site = edits.site();
    this.vocabulary = edits.vocabulary();
    edits.near().forEach(edit -> familiar.putIfAbsent(Shapes.normalForm(edit.expr()), edit));
    clauses.forEach(
        clause -> knownClauses.putIfAbsent(Shapes.normalForm(clause.expr()), clause.features()));
  }

  /** An answer that is a near edit in other words is written as that edit. */
  Candidate asCandidate(Expr solved) {
    Expr answer = oldConditionFirst(solved);
    Candidate near = familiar.get(Shapes.normalForm(answer));
    if (near != null) {
      return new Candidate(near.expr(), NAME, near.move(), near.features());
    }
    List<Expr> old = site.isCondition() ? Shapes.clauses(site.original()) : List.of();
    List<Expr> clauses = Shapes.clauses(answer);
    List<Expr> fresh = clauses.stream().filter(clause -> !old.contains(clause)).toList();
    Features parts =
        fresh.stream()
            .map(this::featuresOf)
            .reduce(Features.NONE, Features::and)
            .and(Feature.SOLVED_CLAUSE, Math.max(1, fresh.size()));
    long dropped = old.stream().filter(clause -> !clauses.contains(clause)).count();
    if (site.isStatement()) {
      return new Candidate(answer, NAME, Move.GUARD, parts.and(Feature.NEW_GUARD));
    } else if (dropped == 0 && !fresh.isEmpty()) {
      return new Candidate(answer, NAME, Move.ADDED_CLAUSE, parts.and(Feature.ADDED_CLAUSE));
    }
    return new Candidate(
        answer,
        NAME,
        dropped == 1 ? Move.REPLACED_CLAUSE : Move.REWRITE,
        parts
            .and(Feature.REPLACED_CLAUSE)
            .and(Feature.DROPPED_CLAUSE, (double) Math.max(0, dropped - 1))
            .and(Smells.of(site.original(), answer, site.isLoopCondition(), vocabulary)));
  }

  private Features featuresOf(Expr clause) {
    return knownClauses.getOrDefault(
        Shapes.normalForm(clause),
        Features.NONE.and(Feature.UNKNOWN_CLAUSE_NODE, (double) clause.nodes().count()));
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
}
