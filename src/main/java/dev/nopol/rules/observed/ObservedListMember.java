package dev.nopol.rules.observed;

import static dev.nopol.scoring.Feature.NEGATED_TEST;
import static dev.nopol.scoring.Feature.OBSERVED_LIST_MEMBER;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Literals;
import dev.nopol.rules.Move;
import dev.nopol.rules.ObservedRule;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Where the condition lists values of one term, a further value that the term was seen to have. */
public final class ObservedListMember extends ObservedRule {
  public ObservedListMember() {
    super(Move.GUARD, "int n", "n == 1 || n == 3", "n == 7");
  }

  @Override
  public void offer(Expr old, Function<Expr, List<Object>> valuesOf, EditRule.Offers out) {
    Map<Expr, List<Expr>> lists = new LinkedHashMap<>();
    for (Expr clause : Shapes.clauses(old)) {
      ValueLists.subjectOf(clause)
          .ifPresent(term -> lists.computeIfAbsent(term, unused -> new ArrayList<>()).add(clause));
    }
    lists.forEach(
        (term, members) -> {
          Expr model = members.get(members.size() - 1);
          Expr.Literal listed =
              (Expr.Literal) model.children().get(1 - model.children().indexOf(term));
          for (Object value : ValueLists.isAList(members) ? valuesOf.apply(term) : List.of()) {
            Literals.ofCell(listed, value)
                .map(literal -> model.replace(listed, literal))
                .ifPresent(
                    test -> {
                      out.add(test, OBSERVED_LIST_MEMBER);
                      out.add(Logic.not(test), Features.of(OBSERVED_LIST_MEMBER).and(NEGATED_TEST));
                    });
          }
        });
  }
}
