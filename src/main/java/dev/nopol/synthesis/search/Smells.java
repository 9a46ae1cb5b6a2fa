package dev.nopol.synthesis.search;

import dev.nopol.synthesis.Expr;
import dev.nopol.synthesis.Op;
import dev.nopol.synthesis.Type;
import java.util.List;

/** Edits that often pass a project's tests though people seldom mean them. */
public final class Smells {
  private Smells() {}

  /** Whether a test for one character becomes a test for all above or below it. */
  public static boolean opensACharToARange(Expr old, Expr changed) {
    List<Expr> before = Shapes.clauses(old);
    return missingFrom(old, changed).stream()
        .anyMatch(
            clause ->
                clause instanceof Expr.Binary test
                    && List.of(Op.LT, Op.LE, Op.GT, Op.GE).contains(test.op())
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
