package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.any;
import static dev.nopol.smt.SmtTerms.apply;
import static dev.nopol.smt.SmtTerms.ite;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Op;
import dev.nopol.worker.probe.Operators;
import java.util.List;
import java.util.stream.Stream;
import tools.aqua.redistribution.org.smtlib.IExpr;

/** A comparison of two numbers, whose operator the solver picks. */
record Comparison(Choice<Relation> relation, Operand left, Operand right) implements Block {

  /** An operator, perhaps under a {@code !}, which makes a difference only to NaN. */
  record Relation(Op op, boolean negated) {
    static List<Relation> offered(boolean withNaN) {
      Stream<Op> orders = Stream.of(Op.LT, Op.LE, Op.GT, Op.GE);
      return Stream.concat(
              Stream.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE)
                  .map(op -> new Relation(op, false)),
              orders.filter(op -> withNaN).map(op -> new Relation(op, true)))
          .toList();
    }

    boolean holds(double left, double right) {
      return negated != (Boolean) Operators.binary(op.symbol(), 'D', left, right);
    }
  }

  @Override
  public Signal encode(Row row) {
    Signal a = row.output(left);
    Signal b = row.output(right);
    IExpr unlessLess = ite(apply(">", a.value(), b.value()), accepts(1), accepts(0));
    IExpr ordered = ite(apply("<", a.value(), b.value()), accepts(-1), unlessLess);
    IExpr value = ite(any(a.nan(), b.nan()), accepts(Double.NaN), ordered);
    return Signal.truth(row.solver().named(value), all(a.defined(), b.defined()));
  }

  @Override
  public Expr decode(Model model) {
    Relation picked = relation.picked(model);
    Expr first = left.decode(model);
    Expr comparison = new Binary(picked.op(), first, right.decodeBeside(first, model));
    return picked.negated() ? new Unary(Op.NOT, comparison) : comparison;
  }

  private IExpr accepts(double difference) {
    return relation.picksOne(option -> option.holds(difference, 0));
  }
}
