package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import java.util.List;
import java.util.stream.Stream;

/** One, or another number at hand, is added to a whole number or taken from it. */
final class Offset extends Rewriter {

  private static final int NEAREST_NUMBERS = 12;

  Offset() {
    super(Move.ARITHMETIC, "int[] a, int n", "use(a[n]);", "use(a[n - 1]);");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    if (!operand.isValue()
        || !operand.type().isPrimitive()
        || !operand.type().isNumeric()
        || operand.isLiteral()) {
      return;
    }
    Stream.concat(
            Stream.of(Code.primary("1", Type.INT, "one")),
            out.ingredients().of(operand.type()).stream()
                .filter(other -> !other.origin().startsWith("literal"))
                .limit(NEAREST_NUMBERS))
        .filter(other -> !other.text().equals(operand.text()))
        .forEach(
            other ->
                List.of(Op.ADD, Op.SUB)
                    .forEach(op -> out.replace(operand, operand.code().joined(op, other))));
  }
}
