package dev.nopol.smt;

import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Numbers near a solver's arbitrary constant that a person is likelier to have meant. */
final class RoundNumbers {
  private static final String CHARACTER_BOUNDS = " 09AZaz";
  private static final int DIGITS = 19;

  private RoundNumbers() {}

  /** The operation with other constants on its right, strict or not, roundest first. */
  static Stream<Binary> variants(Binary node) {
    Type peer = node.left().type();
    List<Op> ops =
        switch (node.op()) {
          case LT, LE -> List.of(Op.LT, Op.LE);
          case GT, GE -> List.of(Op.GT, Op.GE);
          default -> List.of(node.op());
        };
    return around(Numerals.exact(Objects.requireNonNull(((Literal) node.right()).value())), peer)
        .stream()
        .sorted(
            Comparator.<BigDecimal>comparingInt(value -> oddness(value, peer))
                .thenComparing(
                    value ->
                        value.abs().compareTo(BigDecimal.ONE) < 0
                            ? value.stripTrailingZeros().scale()
                            : 0)
                .thenComparing(value -> value.abs()))
        .map(value -> Numerals.literal(value, peer))
        .flatMap(literal -> ops.stream().map(op -> new Binary(op, node.left(), literal)));
  }

  /**
   * The values that fit form a range around {@code value}, so the roundest of them is among its
   * neighbours at some decimal place.
   */
  private static Set<BigDecimal> around(BigDecimal value, Type peer) {
    Set<BigDecimal> near = new TreeSet<>(List.of(BigDecimal.ZERO, value));
    int top = Math.max(0, value.precision() - value.scale());
    int bottom = peer.isFloating() ? value.precision() - value.scale() - DIGITS : 0;
    for (int place = top; place >= bottom; place--) {
      BigDecimal floor = value.setScale(-place, RoundingMode.FLOOR);
      for (int step = -9; step <= 10; step++) {
        near.add(floor.add(BigDecimal.valueOf(step).movePointRight(place)));
      }
    }
    int bits = value.toBigInteger().abs().bitLength();
    for (int power = Math.max(0, bits - 1); power <= bits; power++) {
      near.add(BigDecimal.valueOf(2).pow(power));
    }
    if (peer.unboxed().equals(Type.CHAR)) {
      CHARACTER_BOUNDS.chars().forEach(bound -> near.add(BigDecimal.valueOf(bound)));
    }
    return near;
  }

  /** Lower is rounder: zero, one, then by the digits that matter and by the last of them. */
  private static int oddness(BigDecimal value, Type peer) {
    BigDecimal stripped = value.abs().stripTrailingZeros();
    if (stripped.compareTo(BigDecimal.ZERO) == 0 || stripped.compareTo(BigDecimal.ONE) == 0) {
      return stripped.intValue();
    }
    if (peer.unboxed().equals(Type.CHAR) && CHARACTER_BOUNDS.indexOf(value.intValue()) >= 0) {
      return 2;
    }
    boolean powerOfTwo = stripped.scale() <= 0 && stripped.toBigInteger().bitCount() == 1;
    if (powerOfTwo && stripped.precision() > 1) {
      return 6;
    }
    int last = stripped.unscaledValue().mod(BigInteger.TEN).intValue();
    boolean plain = last == 5 || (stripped.precision() == 1 && last <= 2);
    return 3 * stripped.precision() + (plain ? 0 : last % 2 == 0 ? 1 : 2);
  }
}
