package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.REGROUPED_CHAIN;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import java.util.ArrayList;
import java.util.List;

/** One connective of an unbracketed chain is exchanged, which regroups the chain. */
public final class RegroupedChain extends EditRule {
  public RegroupedChain() {
    super(Move.OPERATOR, "boolean p, boolean q, boolean r", "p && q && r", "p || q && r");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.parent() != null) {
      return;
    }
    List<Expr> operands = new ArrayList<>();
    List<Op> connectives = new ArrayList<>();
    for (Expr alternative : Logic.operands(Op.OR, spot.node())) {
      Op before = Op.OR;
      for (Expr operand : Logic.operands(Op.AND, alternative)) {
        operands.add(operand);
        connectives.add(before);
        before = Op.AND;
      }
    }

    for (int flipped = 1; flipped < operands.size(); flipped++) {
      Expr done = Expr.Literal.FALSE;
      Expr current = operands.get(0);
      for (int i = 1; i < operands.size(); i++) {
        if ((connectives.get(i) == Op.AND) != (i == flipped)) {
          current = Logic.and(current, operands.get(i));
        } else {
          done = Logic.or(done, current);
          current = operands.get(i);
        }
      }
      out.add(Logic.or(done, current), REGROUPED_CHAIN);
    }
  }
}
