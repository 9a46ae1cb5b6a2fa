package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.EQUALITY_FITS_EASILY;
import static dev.nopol.scoring.Feature.SUM_AGAINST_BOUND;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.Map;

/** The sum of two numbers is compared with a third. */
public final class SumAgainstBound extends ClauseRule {
  public SumAgainstBound() {
    super("int a, int b, int c", "a > b", "a + b <= c");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    List<Map.Entry<Expr, Features>> numbers =
        vocabulary.numbers().entrySet().stream()
            .filter(number -> !(number.getKey() instanceof Expr.Binary))
            .limit(Budget.SUMMED_NUMBERS)
            .toList();
    for (int i = 0; i < numbers.size(); i++) {
      for (int j = i + 1; j < numbers.size(); j++) {
        // Of variables that are equally near, the last declared comes first in the scope.
        boolean equallyNear = numbers.get(i).getValue().compareTo(numbers.get(j).getValue()) == 0;
        Expr sum =
            new Expr.Binary(
                Op.ADD,
                numbers.get(equallyNear ? j : i).getKey(),
                numbers.get(equallyNear ? i : j).getKey());
        for (Map.Entry<Expr, Features> bound : numbers) {
          if (!sum.children().contains(bound.getKey())) {
            Features parts =
                numbers.get(i).getValue().and(numbers.get(j).getValue()).and(bound.getValue());
            out.addComparisons(
                sum,
                bound.getKey(),
                Features.of(SUM_AGAINST_BOUND).and(parts, Feature.Share.NEARER_PART),
                Features.NONE.and(EQUALITY_FITS_EASILY, 2));
          }
        }
      }
    }
  }
}
