package dev.nopol.smt;

import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.math.BigDecimal;

/** Converts between Java's boxed numbers, exact numbers and source text. */
final class Numerals {
  /** Stands for infinity: it lies beyond every double. */
  private static final BigDecimal INFINITY = BigDecimal.ONE.movePointRight(309);

  private Numerals() {}

  static boolean isNaN(Object boxed) {
    return boxed instanceof Number number && Double.isNaN(number.doubleValue());
  }

  /** The value of a boxed number or character, in an order-preserving form; zero for NaN. */
  static BigDecimal exact(Object boxed) {
    if (!(boxed instanceof Double || boxed instanceof Float)) {
      return BigDecimal.valueOf((Long) Operators.convert('J', boxed));
    }
    double value = ((Number) boxed).doubleValue();
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
        : INFINITY.multiply(BigDecimal.valueOf((long) Math.signum(value)));
  }

  /** The nearest value of a numeric type. */
  static Object boxed(BigDecimal value, Type type) {
    BigDecimal held = value.max(lowest(type)).min(highest(type));
    char letter = type.unboxed().descriptorLetter();
    return type.isFloating()
        ? Operators.convert(letter, held.doubleValue())
        : Operators.convert(letter, held.longValue());
  }

  static BigDecimal lowest(Type type) {
    if (type.unboxed().equals(Type.CHAR)) {
      return BigDecimal.ZERO;
    }
    return highest(type).negate().subtract(type.isFloating() ? BigDecimal.ZERO : BigDecimal.ONE);
  }

  static BigDecimal highest(Type type) {
    return switch (type.unboxed().descriptorLetter()) {
      case 'B' -> exact(Byte.MAX_VALUE);
      case 'S' -> exact(Short.MAX_VALUE);
      case 'C' -> exact(Character.MAX_VALUE);
      case 'I' -> exact(Integer.MAX_VALUE);
      case 'J' -> exact(Long.MAX_VALUE);
      default -> INFINITY;
    };
  }

  /** The literal that a person would write next to an operand of type {@code peer}. */
  static Literal literal(BigDecimal value, Type peer) {
    Type type = peer.isFloating() ? peer.unboxed() : Type.LONG;
    Object nearest = boxed(value, type);
    Object asInt = Operators.convert('I', nearest);
    if (exact(asInt).compareTo(exact(nearest)) != 0) {
      return new Literal(nearest, type, text(nearest));
    }
    int whole = (Integer) asInt;
    if (peer.unboxed().equals(Type.CHAR) && whole >= ' ' && whole <= '~') {
      return new Literal((char) whole, Type.CHAR, text((char) whole));
    }
    return new Literal(whole, Type.INT, text(whole));
  }

  /** A boxed primitive as Java source. */
  static String text(Object boxed) {
    String text = boxed.toString();
    String box = boxed.getClass().getSimpleName();
    if (boxed instanceof Character c) {
      String escape = c == '\'' || c == '\\' ? "\\" : "";
      return c >= ' ' && c <= '~' ? "'" + escape + c + "'" : "(char) " + (int) c;
    }
    if (boxed instanceof Integer || boxed instanceof Long) {
      Type type = boxed instanceof Long ? Type.LONG : Type.INT;
      if (boxed.equals(boxed(highest(type), type)) || boxed.equals(boxed(lowest(type), type))) {
        return box + (text.startsWith("-") ? ".MIN_VALUE" : ".MAX_VALUE");
      }
    }
    return switch (text) {
      case "NaN" -> box + ".NaN";
      case "Infinity" -> box + ".POSITIVE_INFINITY";
      case "-Infinity" -> box + ".NEGATIVE_INFINITY";
      default -> text + (boxed instanceof Long ? "L" : boxed instanceof Float ? "f" : "");
    };
  }
}
