package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.SWAPPED_ARGUMENTS;

import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Features;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Two neighbouring operands of a call trade places. */
public final class SwappedArguments extends EditRule {
  public SwappedArguments() {
    super(Move.VARIABLE, "String s, String part", "part.contains(s)", "s.contains(part)");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    List<Expr> operands = spot.node() instanceof Expr.Call call ? call.children() : List.of();
    for (int i = 0; i + 1 < operands.size(); i++) {
      if (operands.get(i).type().equals(operands.get(i + 1).type())) {
        List<Expr> swapped = new ArrayList<>(operands);
        Collections.swap(swapped, i, i + 1);
        out.add(spot.node().withChildren(swapped), Features.of(SWAPPED_ARGUMENTS));
      }
    }
  }
}
