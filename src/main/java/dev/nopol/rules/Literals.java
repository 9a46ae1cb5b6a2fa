package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Makes literals in the type and notation of the code they join. */
public final class Literals {
  private Literals() {}

  /** The value as a literal that can stand where {@code model} does. */
  public static Expr.Literal like(Expr.Literal model, double value) {
    Type type = model.type();
    String text = model.text();
    char last = Character.toUpperCase(text.charAt(text.length() - 1));
    if (type.equals(Type.CHAR)) {
      return character((char) value);
    } else if (type.isFloating()) {
      String suffix =
          type.equals(Type.FLOAT)
              ? "f"
              : last == 'D' && !isNamed(model) ? text.substring(text.length() - 1) : "";
      return new Expr.Literal(
          Operators.convert(type.descriptorLetter(), value), type, value + suffix);
    }
    long whole = (long) value;
    String digits =
        text.startsWith("0x") && whole >= 0
            ? "0x" + Long.toHexString(whole).toUpperCase(Locale.ROOT)
            : Long.toString(whole);
    return type.equals(Type.LONG) || whole != (int) whole
        ? new Expr.Literal(whole, Type.LONG, digits + "L")
        : new Expr.Literal((int) whole, Type.INT, digits);
  }

  /** A recorded cell as a literal like {@code model}, if it is short and plain. */
  public static Optional<Expr.Literal> ofCell(Expr.Literal model, Object cell) {
    if (cell instanceof String text) {
      return Optional.of(new Expr.Literal(text, Type.STRING, '"' + text + '"'))
          .filter(
              literal -> model.type().equals(Type.STRING) && text.matches("[ !#-\\[\\]-~]{0,24}"));
    } else if (model.type().isNumeric() && (cell instanceof Integer || cell instanceof Character)) {
      return Optional.of(like(model, (Double) Operators.convert('D', cell)));
    }
    return Optional.empty();
  }

  public static Expr.Literal character(char value) {
    String body =
        value == '\'' || value == '\\'
            ? "\\" + value
            : value >= ' ' && value < 127 ? String.valueOf(value) : null;
    return body == null ? Expr.of(value) : new Expr.Literal(value, Type.CHAR, "'" + body + "'");
  }

  public static boolean isNamed(Expr.Literal literal) {
    return Character.isJavaIdentifierStart(literal.text().charAt(0))
        && literal.value() != null
        && !literal.text().matches("true|false");
  }

  public static double valueOf(Expr.Literal literal) {
    return (Double) Operators.convert('D', Objects.requireNonNull(literal.value()));
  }

  /** A recorded cell as a number; NaN if it is none. */
  public static double numberIn(Object cell) {
    return cell instanceof Number || cell instanceof Character
        ? (Double) Operators.convert('D', cell)
        : Double.NaN;
  }

  /** Whether a double still tells the number from its neighbours. */
  public static boolean isExact(double number) {
    return Math.abs(number) < 1L << 53;
  }

  public static boolean isRound(double number) {
    return number % 10 == 0;
  }

  public static boolean is(Expr expr, double value) {
    return expr instanceof Expr.Literal literal
        && literal.type().isNumeric()
        && valueOf(literal) == value;
  }
}
