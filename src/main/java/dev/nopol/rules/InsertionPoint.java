package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A way to bring a new clause into a site's decision.
 *
 * @param fill makes the whole decision from the clause
 * @param connective what joins the clause to the old code; null where it replaces that
 * @param atTop whether the clause joins the whole decision, rather than a part of it
 */
public record InsertionPoint(
    UnaryOperator<Expr> fill,
    Features features,
    Move move,
    @Nullable Op connective,
    boolean atTop) {

  public static List<InsertionPoint> forGuard() {
    return List.of(
        new InsertionPoint(
            clause -> clause, Features.of(Feature.NEW_GUARD), Move.GUARD, Op.OR, true));
  }

  /** With {@code throwsNow}, clauses may also go in front, where they can prevent the exception. */
  public static List<InsertionPoint> forCondition(Expr old, boolean throwsNow) {
    List<InsertionPoint> points = new ArrayList<>();
    collect(old, whole -> whole, null, throwsNow, points);
    return points;
  }

  private static void collect(
      Expr node,
      UnaryOperator<Expr> whole,
      @Nullable Op chain,
      boolean throwsNow,
      List<InsertionPoint> points) {
    boolean top = points.isEmpty();
    Op own = node instanceof Expr.Binary pair && pair.op().isLogical() ? pair.op() : null;

    for (Op op : List.of(Op.AND, Op.OR)) {
      Features added =
          Features.of(Feature.ADDED_CLAUSE)
              .andIf(!top, Feature.NESTED_CLAUSE)
              .andIf(own != null && own != op, Feature.MIXED_CONNECTIVES);
      if (node instanceof Expr.Literal) {
        break;
      } else if (op != chain) {
        points.add(
            new InsertionPoint(
                clause -> whole.apply(join(op, node, clause, throwsNow)),
                added,
                Move.ADDED_CLAUSE,
                op,
                top));
      } else if (throwsNow && own != op) {
        points.add(
            new InsertionPoint(
                clause -> whole.apply(new Expr.Binary(op, clause, node)),
                Features.of(Feature.ADDED_CLAUSE).and(Feature.CLAUSE_IN_FRONT),
                Move.ADDED_CLAUSE,
                op,
                false));
      }
    }
    if (top || !Shapes.isConnective(node) || node instanceof Expr.Unary) {
      Features replaced =
          Features.of(Feature.REPLACED_CLAUSE)
              .and(Feature.DROPPED_CLAUSE, Shapes.clauses(node).size() - 1)
              .andIf(node.nodes().anyMatch(Expr::hasEffects), Feature.DROPPED_EFFECT);
      points.add(
          new InsertionPoint(
              whole, replaced, own != null ? Move.REWRITE : Move.REPLACED_CLAUSE, null, false));
    }
    if (own != null || (node instanceof Expr.Unary not && not.operand() instanceof Expr.Binary)) {
      for (int i = 0; i < node.children().size(); i++) {
        int index = i;
        collect(
            node.children().get(i),
            part -> whole.apply(flat(Shapes.withChild(node, index, part))),
            own,
            throwsNow,
            points);
      }
    }
  }

  /** A null check goes first, as people write it; anything else goes last unless it must guard. */
  private static Expr join(Op op, Expr old, Expr clause, boolean throwsNow) {
    boolean guardsOld =
        Shapes.isNullCheck(clause)
            && old.nodes().anyMatch(clause.children().get(0)::equals)
            && !Shapes.isNullCheck(Logic.operands(op, old).get(0));
    return flat(
        throwsNow || guardsOld
            ? new Expr.Binary(op, clause, old)
            : new Expr.Binary(op, old, clause));
  }

  private static Expr flat(Expr expr) {
    if (expr instanceof Expr.Binary pair
        && pair.op().isLogical()
        && pair.right() instanceof Expr.Binary right
        && right.op() == pair.op()) {
      return pair.op() == Op.AND ? Logic.and(pair.left(), right) : Logic.or(pair.left(), right);
    }
    return expr;
  }

  public Candidate with(Candidate clause) {
    Expr whole = fill.apply(clause.expr());
    // A type test makes the null check that it would join needless.
    if (clause.expr() instanceof Expr.InstanceOf test
        && whole instanceof Expr.Binary pair
        && pair.op() == Op.AND
        && pair.children().contains(test)
        && pair.children().contains(new Expr.Binary(Op.NE, test.operand(), Expr.Literal.NULL))) {
      return new Candidate(
          test, clause.rule(), Move.REPLACED_CLAUSE, features.and(clause.features()));
    }
    return new Candidate(
        whole,
        clause.rule(),
        move,
        features
            .and(clause.features())
            .andIf(takesInItsBound(clause.expr()), Feature.TAKES_IN_ITS_BOUND));
  }

  /** Where tests cannot tell, the clause that leaves its bound to the old code changes less. */
  private boolean takesInItsBound(Expr clause) {
    return connective != null
        && clause instanceof Expr.Binary test
        && (connective == Op.OR ? List.of(Op.LE, Op.GE) : List.of(Op.LT, Op.GT))
            .contains(test.op());
  }
}
