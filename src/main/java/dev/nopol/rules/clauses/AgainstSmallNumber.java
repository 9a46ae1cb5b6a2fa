package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.AGAINST_MINUS_ONE;
import static dev.nopol.scoring.Feature.AGAINST_ONE;
import static dev.nopol.scoring.Feature.AGAINST_TWO;
import static dev.nopol.scoring.Feature.AGAINST_ZERO;
import static dev.nopol.scoring.Feature.CHARACTER_AGAINST_ZERO;
import static dev.nopol.scoring.Feature.EQUALITY_FITS_EASILY;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Features;
import java.util.stream.Stream;

/** A number is compared with -1, 0, 1 or 2. */
public final class AgainstSmallNumber extends ClauseRule {
  public AgainstSmallNumber() {
    super("boolean p, int side", "p", "side < 0");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    vocabulary
        .numbers()
        .forEach(
            (number, features) -> {
              if (number.type().unboxed().equals(Type.CHAR)) {
                out.addComparisons(
                    number, Expr.of(0), features.and(CHARACTER_AGAINST_ZERO), Features.NONE);
                return;
              }

              if (Shapes.isSize(number)) {
                // Of the ways to say these two, the ones that people write.
                Stream.of(Op.GT, Op.EQ)
                    .forEach(
                        op ->
                            out.add(
                                new Expr.Binary(op, number, Expr.of(0)),
                                features.and(AGAINST_ZERO)));
              } else {
                out.addComparisons(number, Expr.of(0), features.and(AGAINST_ZERO), Features.NONE);
              }
              out.addComparisons(
                  number, Expr.of(1), features.and(AGAINST_ONE), Features.of(EQUALITY_FITS_EASILY));
              if (!Shapes.isSize(number)) {
                out.addComparisons(
                    number, Expr.of(-1), features.and(AGAINST_MINUS_ONE), Features.NONE);
              }
              out.addComparisons(
                  number,
                  Expr.of(2),
                  features.and(AGAINST_TWO),
                  Features.NONE.and(EQUALITY_FITS_EASILY, 2));
            });
  }
}
