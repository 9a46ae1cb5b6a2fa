package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import dev.nopol.worker.assertion.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Writes a simple value as a literal or a constant's name, in the style of one that stands there.
 */
record LiteralWriter(ValueRewrite rewrite, double tolerance) {
  private static final int MOST_DECIMALS = 17;
  private static final Set<String> WHOLE_NUMBERS = Set.of("Byte", "Short", "Integer", "Long");

  /** Empty for a collection or an object. */
  Optional<String> of(Value was, Value now, Expression like) {
    return Optional.ofNullable(
        switch (now.kind) {
          case NULL, BOOLEAN ->
              like.isFieldAccessExpr() && was.kind == now.kind
                  ? "Boolean." + now.text.toUpperCase(Locale.ROOT)
                  : now.text;
          case TEXT -> ValueRewrite.stringsAt(like).quoted(now.text, '"');
          case CHAR -> ValueRewrite.stringsAt(like).quoted(now.text, '\'');
          case NUMBER -> number(was, now, like);
          case CLASS -> rewrite.nameOf(now.text, like) + ".class";
          case ENUM -> constant(was, now, like);
          default -> null;
        });
  }

  /** With no more decimals than the tolerance needs, and no fewer than the old text has. */
  String digits(Value now, String old) {
    Optional<BigDecimal> exact = Constants.number(now.text);
    if (exact.isEmpty() || isWhole(now)) {
      return now.text;
    }
    int decimals = old.replaceFirst("^[^.]*\\.?", "").replaceFirst("\\D.*", "").length();
    for (; tolerance > 0 && decimals < Math.min(MOST_DECIMALS, exact.get().scale()); decimals++) {
      BigDecimal rounded = exact.get().setScale(decimals, RoundingMode.HALF_EVEN);
      if (rounded.subtract(exact.get()).abs().doubleValue() <= tolerance / 2) {
        return rounded.toPlainString();
      }
    }
    return old.matches("-?[\\d_]+[lLfFdD]?") ? now.text.replaceFirst("\\.0$", "") : now.text;
  }

  private String constant(Value was, Value now, Expression like) {
    boolean sameType = was.kind == now.kind && (was.type.isEmpty() || was.type.equals(now.type));
    if (sameType && like instanceof FieldAccessExpr access) {
      return TestCode.text(access.getScope()) + "." + now.text;
    }
    return sameType && rewrite.imported(now.type.replace('$', '.') + "." + now.text, true, like)
        ? now.text
        : rewrite.nameOf(now.type, like) + "." + now.text;
  }

  private String number(Value was, Value now, Expression like) {
    String old = TestCode.text(like);
    String type = now.type.replaceFirst(".*\\.", "");
    if (Constants.number(now.text).isEmpty()) {
      throw new NoUpdate(like, "The code now gives " + now.text + ", which looks like a fault.");
    }
    // Where the types differ, the assertion compares boxes, and the literal must say which.
    boolean keepsType = was.kind == now.kind && (was.type.isEmpty() || was.type.equals(now.type));
    if (!isWhole(now)) {
      String digits = digits(now, keepsType ? old : "0.0");
      String suffix = keepsType ? old.replaceFirst(".*?([fFdD]?)$", "$1") : "";
      return digits
          + (suffix.isEmpty() && type.equals("Float") && digits.contains(".") ? "f" : suffix);
    }
    long value = Long.parseLong(now.text);
    if (like.isCharLiteralExpr() && value == (char) value) {
      return ValueRewrite.stringsAt(like).quoted(Character.toString((char) value), '\'');
    }
    String suffix =
        keepsType ? old.replaceFirst(".*?([lL]?)$", "$1") : type.equals("Long") ? "L" : "";
    String digits = now.text;
    if (old.matches("0[xX].*") && (value >= 0 || type.equals("Byte"))) {
      String hex = Long.toHexString(value < 0 ? value & 0xff : value);
      digits =
          old.substring(0, 2)
              + "0".repeat(hex.length() % 2)
              + (old.matches("..[^a-f]*") ? hex.toUpperCase(Locale.ROOT) : hex);
    } else if (old.contains("_")) {
      digits = digits.replaceAll("(?<=\\d)(?=(\\d{3})+$)", "_");
    }
    return digits + (suffix.isEmpty() && value != (int) value ? "L" : suffix);
  }

  private static boolean isWhole(Value number) {
    return WHOLE_NUMBERS.contains(number.type.replaceFirst(".*\\.", ""));
  }
}
