package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.OTHER_ARITHMETIC;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import java.util.List;
import java.util.Map;

/** An arithmetic or bitwise operator becomes one that it is mixed up with. */
public final class OtherArithmetic extends EditRule {
  private static final Map<Op, List<Op>> MIX_UPS =
      Map.ofEntries(
          Map.entry(Op.ADD, List.of(Op.SUB)),
          Map.entry(Op.SUB, List.of(Op.ADD)),
          Map.entry(Op.MUL, List.of(Op.DIV, Op.ADD)),
          Map.entry(Op.DIV, List.of(Op.MUL, Op.REM)),
          Map.entry(Op.REM, List.of(Op.DIV)),
          Map.entry(Op.BIT_AND, List.of(Op.BIT_OR)),
          Map.entry(Op.BIT_OR, List.of(Op.BIT_AND)),
          Map.entry(Op.XOR, List.of(Op.BIT_AND, Op.BIT_OR)),
          Map.entry(Op.SHL, List.of(Op.SHR)),
          Map.entry(Op.SHR, List.of(Op.USHR, Op.SHL)),
          Map.entry(Op.USHR, List.of(Op.SHR)));

  public OtherArithmetic() {
    super(Move.OPERATOR, "int a, int b", "a + b > 2", "a - b > 2");
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (spot.node() instanceof Expr.Binary pair) {
      MIX_UPS
          .getOrDefault(pair.op(), List.of())
          .forEach(changed -> out.add(Shapes.withOp(pair, changed), OTHER_ARITHMETIC));
    }
  }
}
