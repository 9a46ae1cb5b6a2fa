package dev.nopol.rules;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Every expression that is one small edit away from the old one. */
public final class NearEdits {

  private NearEdits() {}

  /** Cheapest first. */
  public static List<Candidate> of(Expr old, Vocabulary vocabulary) {
    return by(Rules.EDITS, old, vocabulary);
  }

  static List<Candidate> by(List<EditRule> rules, Expr old, Vocabulary vocabulary) {
    Set<Expr> seen = new HashSet<>(Set.of(old));
    return within(rules, new EditRule.Spot(old, null, 0, old, vocabulary)).stream()
        .filter(edit -> !Shapes.isSilly(edit.expr()))
        .map(edit -> edit.and(reading(old, edit.expr(), vocabulary)))
        .sorted(Candidate.CHEAPEST_FIRST)
        .filter(edit -> seen.add(edit.expr()))
        .limit(Budget.NEAR_EDITS)
        .toList();
  }

  /**
   * Whether the project writes such a clause elsewhere, and whether the edit mends what made no
   * sense.
   */
  private static Features reading(Expr old, Expr changed, Vocabulary vocabulary) {
    List<Expr> before = Shapes.clauses(old);
    double familiarity =
        Shapes.clauses(changed).stream()
            .filter(clause -> !before.contains(clause) && clause.type().isBoolean())
            .mapToDouble(vocabulary::familiarity)
            .min()
            .orElse(0);
    return Features.NONE
        .and(Feature.FAMILIAR_EDIT, familiarity)
        .andIf(Shapes.isSilly(old), Feature.MENDS_NONSENSE)
        .andIf(Shapes.isRedundant(old), Feature.MENDS_REDUNDANCY)
        .andIf(Shapes.isRedundant(changed), Feature.LEAVES_REDUNDANCY);
  }

  /** Replacements for the spot's node that differ from it in one place, at any depth. */
  private static List<Candidate> within(List<EditRule> rules, EditRule.Spot spot) {
    List<Candidate> edits = new ArrayList<>();
    for (EditRule rule : rules) {
      rule.offer(spot, (replacement, features) -> edits.add(rule.candidate(replacement, features)));
    }
    Expr node = spot.node();
    for (int i = 0; i < node.children().size(); i++) {
      for (Candidate inner :
          within(
              rules,
              new EditRule.Spot(
                  node.children().get(i), node, i, spot.whole(), spot.vocabulary()))) {
        if (Shapes.takes(node, i, inner.expr())) {
          edits.add(inner.within(Shapes.withChild(node, i, inner.expr())));
        }
      }
    }
    return edits;
  }
}
