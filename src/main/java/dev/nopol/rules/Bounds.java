package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks that keep an index within its array, text or list. */
public final class Bounds {
  private Bounds() {}

  /** For every indexed read in the expression, the tests that hold when its index is valid. */
  public static List<Expr> checks(Expr expr, Vocabulary vocabulary) {
    List<Expr> checks = new ArrayList<>();
    for (Expr read : expr.nodes().filter(Bounds::isIndexed).toList()) {
      Expr index = read.children().get(1);
      if (!(index instanceof Expr.Literal) && read.nodes().noneMatch(Expr::hasEffects)) {
        sizeOf(read, vocabulary).ifPresent(size -> checks.add(new Expr.Binary(Op.LT, index, size)));
        checks.add(notNegative(index));
      }
    }
    return checks;
  }

  /** Those for the reads in which a failing test's index was out of bounds. */
  public static List<Expr> checksAgainstTheCrash(Vocabulary vocabulary) {
    return vocabulary.overruns().stream()
        .flatMap(read -> checks(read, vocabulary).stream())
        .toList();
  }

  /**
   * Whether the clause, or its negation, checks a read in the old condition or one that crashed.
   */
  public static boolean protects(Expr clause, Expr old, Vocabulary vocabulary) {
    return Stream.concat(
            checks(old, vocabulary).stream(), checksAgainstTheCrash(vocabulary).stream())
        .anyMatch(check -> check.equals(clause) || Logic.not(check).equals(clause));
  }

  public static boolean isIndexed(Expr node) {
    return node instanceof Expr.Element
        || (node instanceof Expr.Call call
            && call.target() != null
            && call.member().name().matches("charAt|get")
            && call.member().parameters().equals(List.of(Type.INT)));
  }

  private static Optional<Expr> sizeOf(Expr read, Vocabulary vocabulary) {
    Expr whole = read.children().get(0);
    return read instanceof Expr.Call call
        ? vocabulary.call(whole, call.member().name().equals("get") ? "size" : "length", List.of())
        : Optional.of(new Expr.Length(whole));
  }

  /** People write {@code i > 0} before {@code a[i - 1]}. */
  private static Expr notNegative(Expr index) {
    if (index instanceof Expr.Binary difference && difference.op() == Op.SUB) {
      return Literals.is(difference.right(), 1)
          ? new Expr.Binary(Op.GT, difference.left(), Expr.of(0))
          : new Expr.Binary(Op.GE, difference.left(), difference.right());
    }
    return new Expr.Binary(Op.GE, index, Expr.of(0));
  }

  /**
   * Whether both order a value against a bound, and the first has a bare number far from the
   * other's.
   */
  public static boolean liesFarFrom(Expr test, Expr other) {
    Optional<Expr.Literal> bound = boundOf(test).filter(number -> !Literals.isNamed(number));
    Optional<Expr.Literal> old = boundOf(other);
    return bound.isPresent()
        && old.isPresent()
        && Math.abs(Literals.valueOf(bound.get()) - Literals.valueOf(old.get())) > 1;
  }

  private static Optional<Expr.Literal> boundOf(Expr test) {
    return test instanceof Expr.Binary pair && pair.op().isComparison() && !Shapes.isEquality(pair)
        ? pair.children().stream()
            .filter(Expr.Literal.class::isInstance)
            .map(Expr.Literal.class::cast)
            .findFirst()
        : Optional.empty();
  }
}
