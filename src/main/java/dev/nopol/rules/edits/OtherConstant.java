package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.CONSTANT_FOR_OPERAND;
import static dev.nopol.scoring.Feature.CONSTANT_NAMED_LIKE_THE_TEST;
import static dev.nopol.scoring.Feature.CONSTANT_OF_OTHER_TYPE;
import static dev.nopol.scoring.Feature.KNOWN_CONSTANT;
import static dev.nopol.scoring.Feature.SIBLING_CONSTANT;
import static dev.nopol.scoring.Feature.SIMILAR_CONSTANT_NAME;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.Map;

/** A constant that the file knows takes an operand's place. */
public final class OtherConstant extends EditRule {
  public OtherConstant() {
    super(
        Move.CONSTANT,
        "Thread.State state",
        "state == Thread.State.NEW",
        "state == Thread.State.BLOCKED");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    Expr node = spot.node();
    boolean isReceiver =
        spot.parent() instanceof Expr.Call call && call.target() != null && spot.index() == 0;
    if (!Substitution.isOpen(spot) || (isReceiver && !Substitution.isNamedConstant(node))) {
      return;
    }
    spot.vocabulary().constants().entrySet().stream()
        .filter(known -> Substitution.fits(known.getKey(), spot))
        .map(
            known ->
                Map.entry(
                    known.getKey(),
                    features(spot, known.getKey()).and(known.getValue(), Feature.Share.SUBSTITUTE)))
        .sorted(Map.Entry.comparingByValue())
        .limit(
            Substitution.isConstant(node)
                ? Budget.CONSTANTS_FOR_A_CONSTANT
                : Budget.CONSTANTS_FOR_AN_OPERAND)
        .forEach(known -> out.add(known.getKey(), known.getValue()));
  }

  private static Features features(Spot spot, Expr constant) {
    Expr node = spot.node();
    boolean siblings = Substitution.isNamedConstant(node) && Substitution.isNamedConstant(constant);
    return Substitution.loss(spot)
        .and(
            siblings
                ? SIBLING_CONSTANT
                : Substitution.isConstant(node) ? KNOWN_CONSTANT : CONSTANT_FOR_OPERAND)
        .andIf(!constant.type().equals(node.type()), CONSTANT_OF_OTHER_TYPE)
        .and(SIMILAR_CONSTANT_NAME, Names.likeness(node, constant))
        .and(CONSTANT_NAMED_LIKE_THE_TEST, Names.likeness(spot.whole(), constant));
  }
}
