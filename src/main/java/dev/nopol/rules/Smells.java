package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.List;

/** Edits that often pass a project's tests though people seldom mean them. */
public final class Smells {
  private Smells() {}

  /** What such an edit costs on top, so that a plainer one that passes as well comes first. */
  public static double cost(Expr old, Expr changed, boolean endsALoop) {
    return (opensACharToARange(old, changed) ? 0.8 : 0)
        + (dropsACheckOnAnIndex(old, changed) ? 0.9 : 0)
        + (endsALoop && countsUpToALength(old, changed) ? 0.5 : 0);
  }

  /** Whether a test for one character becomes a test for all above or below it. */
  public static boolean opensACharToARange(Expr old, Expr changed) {
    List<Expr> before = Shapes.clauses(old);
    return missingFrom(old, changed).stream()
        .anyMatch(
            clause ->
                clause instanceof Expr.Binary test
                    && isOrder(test, test.left())
                    && before.stream().noneMatch(otherEnd -> isOrder(otherEnd, test.left()))
                    && test.right().type().equals(Type.CHAR)
                    && List.of(Op.EQ, Op.NE).stream()
                        .anyMatch(
                            op -> before.contains(new Expr.Binary(op, test.left(), test.right()))));
  }

  /** Whether a new clause lets a counter reach a length, which is one past the last index. */
  public static boolean countsUpToALength(Expr old, Expr changed) {
    return missingFrom(old, changed).stream()
        .anyMatch(
            clause ->
                clause instanceof Expr.Binary test
                    && test.op() == Op.LE
                    && test.left() instanceof Expr.Variable
                    && (test.right() instanceof Expr.Length
                        || (test.right() instanceof Expr.Call call
                            && List.of("length", "size").contains(call.member().name()))));
  }

  /** Whether a variable loses its only check against a literal, and is still used as an index. */
  public static boolean dropsACheckOnAnIndex(Expr old, Expr changed) {
    return missingFrom(changed, old).stream()
        .anyMatch(
            clause ->
                clause instanceof Expr.Binary test
                    && test.left() instanceof Expr.Variable variable
                    && test.right() instanceof Expr.Literal
                    && variable.type().isIntegral()
                    && changed.nodes().anyMatch(variable::equals)
                    && Shapes.clauses(changed).stream()
                        .noneMatch(kept -> compares(kept, variable)));
  }

  private static boolean isOrder(Expr clause, Expr subject) {
    return clause instanceof Expr.Binary test
        && test.left().equals(subject)
        && List.of(Op.LT, Op.LE, Op.GT, Op.GE).contains(test.op());
  }

  /** Whether the clause computes with the variable itself, rather than handing it on. */
  private static boolean compares(Expr clause, Expr variable) {
    return clause.equals(variable)
        || (clause instanceof Expr.Binary
            && clause.children().stream().anyMatch(part -> compares(part, variable)));
  }

  /** The clauses of {@code whole} that {@code other} lacks. */
  private static List<Expr> missingFrom(Expr other, Expr whole) {
    List<Expr> known = Shapes.clauses(other);
    return Shapes.clauses(whole).stream().filter(clause -> !known.contains(clause)).toList();
  }
}
