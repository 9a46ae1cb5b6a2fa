package dev.nopol.expression;

import dev.nopol.expression.Values.Special;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Evaluates expressions over all rows of a table with Java's semantics. Not thread-safe. */
public final class Evaluator {
  private static final int CACHED_ATOMS = 30_000;
  private static final int CACHED_NUMBERS = 4_000_000;

  private final List<List<Object>> rows;
  private final Map<Expr, Integer> positions = new HashMap<>();
  private final Map<Expr, Truth> atoms = recentlyUsed(CACHED_ATOMS);
  private final Map<Promoted, Numbers> numbers;

  private record Promoted(Expr expr, Type type) {}

  public Evaluator(Table table) {
    rows = table.rows();
    numbers = recentlyUsed(Math.max(16, CACHED_NUMBERS / Math.max(256, rows.size())));
    for (int i = 0; i < table.terms().size(); i++) {
      positions.putIfAbsent(table.terms().get(i), i);
    }
  }

  /** The expression's cell in every row, as {@link Values} describes cells. */
  public Object[] column(Expr expr) {
    Integer position = positions.get(expr);
    if (position != null) {
      return fill(row -> rows.get(row).get(position));
    }
    if (expr instanceof Expr.Literal literal) {
      Object value = Objects.requireNonNullElse(literal.value(), Special.NULL);
      return fill(row -> value);
    }
    if (expr instanceof Expr.Binary binary) {
      return binary.op().isLogical() ? cells(truth(binary)) : applied(binary);
    }
    char type = expr.type().descriptorLetter();
    if (expr instanceof Expr.Unary unary) {
      Object[] operand = column(unary.operand());
      return fill(row -> Cells.unary(unary.op(), type, operand[row]));
    }
    if (expr instanceof Expr.Cast cast
        && cast.type().isPrimitive()
        && cast.operand().type().unboxed().isPrimitive()) {
      Object[] operand = column(cast.operand());
      return fill(row -> Cells.cast(type, operand[row]));
    }
    if (expr instanceof Expr.Call call
        && call.member().name().equals("equals")
        && call.children().size() == 2
        && call.target() != null) {
      Object[] target = column(call.children().get(0));
      Object[] argument = column(call.children().get(1));
      return fill(row -> Cells.textEquals(target[row], argument[row]));
    }
    return fill(row -> Special.UNKNOWN);
  }

  /** Where a boolean expression is true, is false or throws. */
  public Truth truth(Expr expr) {
    if (expr instanceof Expr.Binary binary && binary.op().isLogical() && !isTerm(expr)) {
      Truth left = truth(binary.left());
      Truth right = truth(binary.right());
      return binary.op() == Op.AND ? left.and(right) : left.or(right);
    }
    if (expr instanceof Expr.Unary not && !isTerm(expr)) {
      return truth(not.operand()).not();
    }
    Truth truth = atoms.get(expr);
    if (truth == null) {
      truth = atom(expr);
      atoms.put(expr, truth);
    }
    return truth;
  }

  private boolean isTerm(Expr expr) {
    return positions.containsKey(expr);
  }

  private Truth atom(Expr expr) {
    if (expr instanceof Expr.Binary comparison && !isTerm(expr)) {
      Type type = comparison.operandType();
      if (type.isNumeric()) {
        return numbers(comparison.left(), type)
            .compare(comparison.op(), numbers(comparison.right(), type));
      }
    }
    Truth truth = new Truth(new BitSet(), new BitSet(), new BitSet());
    Object[] cells = column(expr);
    for (int row = 0; row < cells.length; row++) {
      Object cell = Cells.unboxed(cells[row]);
      if (cell instanceof Boolean value) {
        (value ? truth.isTrue() : truth.isFalse()).set(row);
      } else if (cell == Special.THROWN) {
        truth.thrown().set(row);
      }
    }
    return truth;
  }

  private Numbers numbers(Expr expr, Type type) {
    Promoted key = new Promoted(expr, type);
    Numbers column = numbers.get(key);
    if (column == null) {
      column = new Numbers(column(expr), type);
      numbers.put(key, column);
    }
    return column;
  }

  private Object[] applied(Expr.Binary binary) {
    Object[] left = column(binary.left());
    Object[] right = column(binary.right());
    char type = binary.operandType().descriptorLetter();
    return fill(row -> Cells.binary(binary.op(), type, left[row], right[row]));
  }

  private Object[] cells(Truth truth) {
    Object[] cells = fill(row -> truth.thrown().get(row) ? Special.THROWN : Special.UNKNOWN);
    truth.isTrue().stream().forEach(row -> cells[row] = true);
    truth.isFalse().stream().forEach(row -> cells[row] = false);
    return cells;
  }

  private Object[] fill(IntFunction<Object> cellOfRow) {
    Object[] cells = new Object[rows.size()];
    Arrays.setAll(cells, cellOfRow);
    return cells;
  }

  private static <K, V> Map<K, V> recentlyUsed(int capacity) {
    return new LinkedHashMap<>(256, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
      }
    };
  }
}
