package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The checks that keep a part within its text or list. */
public final class SliceBounds {
  private SliceBounds() {}

  public static boolean isSlice(Expr node) {
    return node instanceof Expr.Call call
        && call.target() != null
        && call.member().name().matches("substring|subSequence|subList")
        && !call.arguments().isEmpty()
        && call.member().parameters().stream().allMatch(Type.INT::equals);
  }

  /** Zero, the start, the end and the size must stand in this order. */
  static List<Expr> checks(Expr slice, Vocabulary vocabulary) {
    List<Expr> marks = new ArrayList<>(slice.children());
    marks.set(0, Expr.of(0));
    Bounds.sizeOf(slice, vocabulary).ifPresent(marks::add);
    return IntStream.range(1, marks.size())
        .filter(i -> !cannotExceed(marks.get(i - 1), marks.get(i)))
        .mapToObj(i -> inOrder(marks.get(i - 1), marks.get(i), vocabulary))
        .flatMap(List::stream)
        .toList();
  }

  private static boolean cannotExceed(Expr low, Expr high) {
    return low.equals(high)
        || (low instanceof Expr.Literal && high instanceof Expr.Literal)
        || (low instanceof Expr.Binary less && less.op() == Op.SUB && less.left().equals(high));
  }

  /** Says {@code low <= high} as people do, as in {@code n >= 2} for {@code 1 <= n - 1}. */
  private static List<Expr> inOrder(Expr low, Expr high, Vocabulary vocabulary) {
    if (!(low instanceof Expr.Literal least)) {
      return List.of(new Expr.Binary(Op.LE, low, high));
    }
    if (high instanceof Expr.Binary difference
        && difference.op() == Op.SUB
        && difference.right() instanceof Expr.Literal less) {
      int sum = (int) (Literals.valueOf(least) + Literals.valueOf(less));
      return inOrder(Expr.of(sum), difference.left(), vocabulary);
    }
    return Shapes.isSize(high) && Literals.is(least, 1)
        ? Bounds.notEmpty(high, vocabulary)
        : List.of(new Expr.Binary(Op.GE, high, least));
  }
}
