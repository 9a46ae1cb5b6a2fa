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

  /** The same for one read, with those that only a crash gives reason for. */
  static List<Expr> checksAfterACrashIn(Expr read, Vocabulary vocabulary) {
    Expr index = read.children().get(1);
    Optional<Expr> size = sizeOf(read, vocabulary);
    if (size.isEmpty()) {
      return checks(read, vocabulary);
    } else if (Literals.is(index, 0)
        || index.equals(new Expr.Binary(Op.SUB, size.get(), Expr.of(1)))) {
      return notEmpty(size.get(), vocabulary);
    }
    return index instanceof Expr.Literal
        ? List.of(new Expr.Binary(Op.GT, size.get(), index))
        : checks(read, vocabulary);
  }

  /** In both spellings, of which the project's habit picks one. */
  static List<Expr> notEmpty(Expr size, Vocabulary vocabulary) {
    return Stream.concat(
            vocabulary.call(size.children().get(0), "isEmpty", List.of()).map(Logic::not).stream(),
            Stream.of(new Expr.Binary(Op.GT, size, Expr.of(0))))
        .toList();
  }

  public static boolean isIndexed(Expr node) {
    return node instanceof Expr.Element
        || (node instanceof Expr.Call call
            && call.target() != null
            && call.member().name().matches("charAt|get")
            && call.member().parameters().equals(List.of(Type.INT)));
  }

  static Optional<Expr> sizeOf(Expr read, Vocabulary vocabulary) {
    Expr whole = read.children().get(0);
    return whole.type().isArray()
        ? Optional.of(new Expr.Length(whole))
        : vocabulary
            .call(whole, "size", List.of())
            .or(() -> vocabulary.call(whole, "length", List.of()));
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
