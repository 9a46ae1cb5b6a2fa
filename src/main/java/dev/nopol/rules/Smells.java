package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Edits that often pass a project's tests though people seldom mean them. */
public final class Smells {
  private static final Pattern QUANTITY =
      Pattern.compile("MAX|MIN|LIMIT|SIZE|LEN|COUNT|CAPACITY|DEPTH|WIDTH|THRESHOLD|_PER_");

  private Smells() {}

  /** Those of them that the edit is. */
  public static Features of(Expr old, Expr changed, boolean endsALoop, Vocabulary vocabulary) {
    return Features.NONE
        .andIf(opensACodeToARange(old, changed, vocabulary::ordersBy), Feature.CODE_BECOMES_RANGE)
        .andIf(dropsACheckOnAnIndex(old, changed), Feature.INDEX_LOSES_CHECK)
        .andIf(endsALoop && countsUpToALength(old, changed), Feature.COUNTS_UP_TO_A_LENGTH);
  }

  /** Whether a test for one character or named code becomes a test for all above or below it. */
  static boolean opensACodeToARange(Expr old, Expr changed, Predicate<Expr> isOrdered) {
    List<Expr> before = Shapes.clauses(old);
    return missingFrom(old, changed).stream()
        .anyMatch(
            clause ->
                clause instanceof Expr.Binary test
                    && isOrder(test, test.left())
                    && before.stream().noneMatch(otherEnd -> isOrder(otherEnd, test.left()))
                    && isCode(test, isOrdered)
                    && List.of(Op.EQ, Op.NE).stream()
                        .anyMatch(
                            op -> before.contains(new Expr.Binary(op, test.left(), test.right()))));
  }

  /** Whether a new clause lets a counter reach a length, which is one past the last index. */
  static boolean countsUpToALength(Expr old, Expr changed) {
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
  static boolean dropsACheckOnAnIndex(Expr old, Expr changed) {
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

  /** A named number is a code unless its name, or the file's use of it, makes it a quantity. */
  private static boolean isCode(Expr.Binary test, Predicate<Expr> isOrdered) {
    return test.right().type().equals(Type.CHAR)
        || (test.right() instanceof Expr.Literal constant
            && Literals.isNamed(constant)
            && !Shapes.isSize(test.left())
            && !QUANTITY.matcher(constant.text()).find()
            && !isOrdered.test(constant));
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
