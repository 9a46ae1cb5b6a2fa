package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An operation that a failing test may have died of, and the checks that it calls for.
 *
 * @param subject the indexed read, the divisor, the cast, or what was taken from
 */
public record Hazard(Kind kind, Expr subject) {
  /** The ways to die, other than of a null, which the JVM names itself. */
  public enum Kind {
    INDEX("java\\.lang\\.\\w*IndexOutOfBoundsException"),
    ZERO("java\\.lang\\.ArithmeticException"),
    TYPE("java\\.lang\\.ClassCastException"),
    EMPTY("java\\.util\\.(NoSuchElement|EmptyStack)Exception");

    private final String exceptions;

    Kind(String exceptions) {
      this.exceptions = exceptions;
    }

    public static Optional<Kind> of(String exception) {
      return Stream.of(values()).filter(kind -> exception.matches(kind.exceptions)).findFirst();
    }
  }

  /** The tests that hold where the operation is safe. */
  public List<Expr> checks(Vocabulary vocabulary) {
    return switch (kind) {
      case INDEX ->
          SliceBounds.isSlice(subject)
              ? SliceBounds.checks(subject, vocabulary)
              : Bounds.checksAfterACrashIn(subject, vocabulary);
      case ZERO -> notZero(vocabulary);
      case TYPE ->
          subject instanceof Expr.Cast cast ? cast.typeTest().stream().toList() : List.of();
      case EMPTY -> notEmpty(vocabulary).stream().toList();
    };
  }

  /** Whether the clause, or its negation, checks a read in the old condition or a hazard. */
  public static boolean isAvertedBy(Expr clause, Expr old, Vocabulary vocabulary) {
    return Stream.concat(
            Bounds.checks(old, vocabulary).stream(),
            vocabulary.hazards().stream().flatMap(hazard -> hazard.checks(vocabulary).stream()))
        .flatMap(check -> Stream.of(check, Logic.not(check)))
        .map(Shapes::normalForm)
        .anyMatch(Shapes.normalForm(clause)::equals);
  }

  private List<Expr> notZero(Vocabulary vocabulary) {
    if (Shapes.isSize(subject)) {
      return Bounds.notEmpty(subject, vocabulary);
    }
    return (subject.type().isNumeric()
            ? Optional.of(subject).filter(number -> number.type().isIntegral())
            : vocabulary.call(subject, "signum", List.of()))
        .stream().<Expr>map(number -> new Expr.Binary(Op.NE, number, Expr.of(0))).toList();
  }

  private Optional<Expr> notEmpty(Vocabulary vocabulary) {
    return vocabulary
        .call(subject, "isPresent", List.of())
        .or(() -> vocabulary.call(subject, "hasNext", List.of()))
        .or(() -> vocabulary.call(subject, "isEmpty", List.of()).map(Logic::not));
  }
}
