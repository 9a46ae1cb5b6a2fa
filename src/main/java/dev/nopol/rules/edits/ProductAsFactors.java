package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.PRODUCT_AS_FACTORS;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;

/** A product is zero when a factor is, which cannot overflow. */
public final class ProductAsFactors extends EditRule {
  public ProductAsFactors() {
    super(Move.ARITHMETIC, "int u, int v", "u * v == 0", "u == 0 || v == 0");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary test
        && (test.op() == Op.EQ || test.op() == Op.NE)
        && Literals.is(test.right(), 0)
        && test.left() instanceof Expr.Binary product
        && product.op() == Op.MUL) {
      out.add(
          new Expr.Binary(
              test.op() == Op.EQ ? Op.OR : Op.AND,
              Shapes.withChild(test, 0, product.left()),
              Shapes.withChild(test, 0, product.right())),
          PRODUCT_AS_FACTORS);
    }
  }
}
