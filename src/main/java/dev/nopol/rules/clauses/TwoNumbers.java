package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.AGAINST_LAST_INDEX;
import static dev.nopol.scoring.Feature.EQUALITY_FITS_EASILY;
import static dev.nopol.scoring.Feature.NUMBERS_OF_TWO_TYPES;
import static dev.nopol.scoring.Feature.SIMILAR_NAMES;
import static dev.nopol.scoring.Feature.TWO_NUMBERS;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Names;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.Map;

/** Two numbers in scope are compared. */
public final class TwoNumbers extends ClauseRule {
  public TwoNumbers() {
    super("boolean p, int i, int[] cells", "p", "i < cells.length");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    List<Map.Entry<Expr, Features>> numbers = List.copyOf(vocabulary.numbers().entrySet());
    for (int i = 0; i < numbers.size(); i++) {
      for (int j = i + 1; j < numbers.size(); j++) {
        Features parts =
            numbers.get(j).getValue().and(numbers.get(i).getValue(), Feature.Share.NEARER_PART);
        compare(numbers.get(i).getKey(), numbers.get(j).getKey(), parts, out);
      }
    }
  }

  private static void compare(Expr first, Expr second, Features parts, Tests out) {
    // People put the size on the right: i < list.size().
    boolean swap = Shapes.isSize(first) && !Shapes.isSize(second);
    Expr left = swap ? second : first;
    Expr right = swap ? first : second;
    Features features =
        parts
            .and(TWO_NUMBERS)
            .andIf(!left.type().equals(right.type()), NUMBERS_OF_TWO_TYPES)
            .and(SIMILAR_NAMES, Names.likeness(left, right));
    out.addComparisons(left, right, features, Features.of(EQUALITY_FITS_EASILY));
    if (Shapes.isSize(right) && left.type().isIntegral()) {
      out.addComparisons(
          left,
          new Expr.Binary(Op.SUB, right, Expr.of(1)),
          features.and(AGAINST_LAST_INDEX),
          Features.NONE);
    }
  }
}
