package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.AGAINST_CONSTANT;
import static dev.nopol.scoring.Feature.CHARACTER_AGAINST_NUMBER;
import static dev.nopol.scoring.Feature.CHARACTER_READ_AS_INT;
import static dev.nopol.scoring.Feature.CONSTANT_OF_THE_METHOD;
import static dev.nopol.scoring.Feature.EQUALITY_FITS_EASILY;
import static dev.nopol.scoring.Feature.EQUALITY_OF_CHARACTERS;
import static dev.nopol.scoring.Feature.SIMILAR_NAMES;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Names;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Features;

/** A number is compared with a constant that the file knows. */
public final class AgainstConstant extends ClauseRule {
  public AgainstConstant() {
    super("int a, int b", "a > 40", "b < 40");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary
        .numbers()
        .forEach(
            (number, features) ->
                vocabulary
                    .constants()
                    .forEach(
                        (constant, more) -> {
                          Type type = constant.type();
                          if (type.isNumeric()
                              && (number.type().isFloating() || !type.isFloating())) {
                            compare(number, constant, features.and(more), out);
                          }
                        }));
  }

  private static void compare(Expr number, Expr constant, Features parts, Tests out) {
    boolean character = number.type().unboxed().equals(Type.CHAR);
    boolean mixed = constant.type().equals(Type.CHAR) != character;
    // A reader hands out its characters as ints, and the method then names some.
    boolean readChar =
        constant.type().equals(Type.CHAR)
            && number instanceof Expr.Variable
            && number.type().equals(Type.INT)
            && parts.has(CONSTANT_OF_THE_METHOD);
    out.addComparisons(
        number,
        constant,
        parts
            .and(AGAINST_CONSTANT)
            .andIf(mixed, readChar ? CHARACTER_READ_AS_INT : CHARACTER_AGAINST_NUMBER)
            .and(SIMILAR_NAMES, Names.likeness(number, constant)),
        Features.of(character || readChar ? EQUALITY_OF_CHARACTERS : EQUALITY_FITS_EASILY));
  }
}
