package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.number;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Type;
import dev.nopol.expression.Values.Special;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** A block whose value in every row is known beforehand. */
final class Input implements Block {
  private static final BigDecimal LARGE = BigDecimal.valueOf(1 << 28);

  private final Expr expr;
  private final List<Object> cells;

  Input(Expr expr, Evaluator evaluator) {
    this.expr = expr;
    this.cells = Arrays.asList(evaluator.column(expr));
  }

  Expr expr() {
    return expr;
  }

  List<Object> cells() {
    return cells;
  }

  boolean isLiteral() {
    return expr instanceof Literal;
  }

  boolean hasNaN() {
    return cells.stream().anyMatch(Numerals::isNaN);
  }

  /** Whether every row has a value for it, so that it needs no guard. */
  boolean isTotal() {
    return cells.stream().noneMatch(Special.class::isInstance);
  }

  @Override
  public Signal encode(Row row) {
    Object cell = cells.get(row.index());
    if (cell instanceof Special) {
      return Signal.truth(SmtTerms.FALSE, SmtTerms.FALSE);
    }
    if (cell instanceof Boolean value) {
      return Signal.truth(SmtTerms.of(value), SmtTerms.TRUE);
    }
    BigDecimal value = Numerals.exact(cell);
    return new Signal(
        number(value, row.numbers()),
        SmtTerms.TRUE,
        SmtTerms.of(Numerals.isNaN(cell)),
        expr.type().isIntegral() && value.abs().compareTo(LARGE) > 0);
  }

  @Override
  public Expr decode(Model model) {
    return expr;
  }

  @Override
  public IExpr fitsIn(Type width) {
    return SmtTerms.of(expr.type().promotedWith(width).equals(width));
  }
}
