package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.COMPUTED_OPERAND;
import static dev.nopol.scoring.Feature.GROWN_OPERAND;
import static dev.nopol.scoring.Feature.OPERAND_FOR_CONSTANT;
import static dev.nopol.scoring.Feature.OPERAND_OF_OTHER_TYPE;
import static dev.nopol.scoring.Feature.OTHER_OPERAND;
import static dev.nopol.scoring.Feature.SAID_IN_THE_METHOD;
import static dev.nopol.scoring.Feature.SIMILAR_OPERAND_NAME;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.LinkedHashMap;
import java.util.Map;

/** Another variable, field or term in scope takes an operand's place. */
public final class OtherOperand extends EditRule {
  public OtherOperand() {
    super(Move.VARIABLE, "int used, int reserved, int limit", "reserved > limit", "used > limit");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!Substitution.isOpen(spot)) {
      return;
    }
    Expr node = spot.node();
    Map<Expr, Features> terms = new LinkedHashMap<>();
    spot.whole()
        .nodes()
        .filter(part -> part instanceof Expr.Binary && part.type().isNumeric())
        .forEach(part -> terms.put(part, Features.of(SAID_IN_THE_METHOD)));
    spot.vocabulary().terms().forEach(terms::putIfAbsent);
    terms.entrySet().stream()
        .filter(
            term ->
                Substitution.fits(term.getKey(), spot)
                    && (!node.type().isBoolean() || term.getKey().children().isEmpty()))
        .limit(Budget.SUBSTITUTE_TERMS)
        .forEach(
            term ->
                out.add(
                    term.getKey(),
                    features(spot, term.getKey()).and(term.getValue(), Feature.Share.SUBSTITUTE)));
  }

  private static Features features(Spot spot, Expr other) {
    Expr node = spot.node();
    // A variable may become a call of two operands without growing much.
    long growth = Math.max(0, other.nodes().count() - node.nodes().count() - 2);
    return Substitution.loss(spot)
        .and(Substitution.isConstant(node) ? OPERAND_FOR_CONSTANT : OTHER_OPERAND)
        .andIf(!(other instanceof Expr.Variable), COMPUTED_OPERAND)
        .and(GROWN_OPERAND, (double) growth)
        .andIf(!other.type().equals(node.type()), OPERAND_OF_OTHER_TYPE)
        .and(SIMILAR_OPERAND_NAME, Names.likeness(node, other));
  }
}
