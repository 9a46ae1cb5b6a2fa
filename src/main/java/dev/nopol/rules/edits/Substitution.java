package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.DROPPED_EFFECT;
import static dev.nopol.scoring.Feature.DROPPED_NODE;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;

/** What may stand in a node's place, and what is lost with the node. */
final class Substitution {
  private Substitution() {}

  /** Whether the node is an operand at all: null, the implicit receiver and whole tests are not. */
  static boolean isOpen(EditRule.Spot spot) {
    Expr node = spot.node();
    return !node.equals(Expr.Literal.NULL)
        && !(node instanceof Expr.Variable self && self.name().isEmpty())
        && (!node.type().isBoolean() || node.children().isEmpty());
  }

  static Features loss(EditRule.Spot spot) {
    Expr node = spot.node();
    return Features.NONE
        .and(DROPPED_NODE, (double) node.nodes().count() - 1)
        .andIf(node.nodes().anyMatch(Expr::hasEffects), DROPPED_EFFECT)
        .andIf(spot.vocabulary().isOnlyUse(node), Feature.LEAVES_A_VARIABLE_UNUSED);
  }

  static boolean isConstant(Expr expr) {
    return expr instanceof Expr.Literal || isNamedConstant(expr);
  }

  static boolean isNamedConstant(Expr expr) {
    return (expr instanceof Expr.Literal literal && Literals.isNamed(literal))
        || (expr instanceof Expr.Field field && field.target() == null)
        || (expr instanceof Expr.Variable variable && variable.name().matches("[A-Z][A-Z0-9_]+"));
  }

  /** Whether {@code other} is something else, and compiles in the spot. */
  static boolean fits(Expr other, EditRule.Spot spot) {
    Expr node = spot.node();
    Expr parent = spot.parent();
    int index = spot.index();
    Vocabulary vocabulary = spot.vocabulary();
    if (other.equals(node) || (parent != null && other.nodes().anyMatch(parent::equals))) {
      return false;
    }
    Type type = other.type();
    if (parent instanceof Expr.Binary pair && pair.op().isComparison()) {
      if (pair.children().contains(Expr.Literal.NULL)) {
        return !type.isPrimitive()
            && !(other instanceof Expr.Literal)
            && !other.equals(new Expr.Variable("this", type));
      } else if (node.type().isNumeric() && node.type().isPrimitive()) {
        return type.isNumeric()
            && type.equals(Type.CHAR) == node.type().equals(Type.CHAR)
            && type.isFloating() == node.type().isFloating();
      }
    } else if (parent instanceof Expr.Length) {
      return type.isArray();
    } else if (parent instanceof Expr.InstanceOf test) {
      return !type.isPrimitive()
          && vocabulary.isAssignable(test.tested(), type)
          && !(other instanceof Expr.Literal);
    } else if (parent instanceof Expr.Call call && !node.type().isPrimitive()) {
      int argument = index - (call.target() == null ? 0 : 1);
      Type wanted = argument < 0 ? call.member().owner() : call.member().parameters().get(argument);
      return vocabulary.isAssignable(type, wanted.equals(Type.OBJECT) ? node.type() : wanted)
          && !type.isPrimitive();
    }
    return type.equals(node.type());
  }
}
