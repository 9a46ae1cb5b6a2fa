package dev.nopol.source.rewrites;

import dev.nopol.base.Budget;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.source.Expectation;
import java.util.stream.DoubleStream;
import spoon.reflect.code.CtBinaryOperator;

/** A number in a formula moves by as much as the failed assertion is off, or by that factor. */
final class SolvedNumber extends Rewriter {
  private static final double ROUNDING = 1e-9;

  /** The example's test expected 2 and got 4. */
  SolvedNumber() {
    super(Move.CONSTANT, "int hours", "use(hours / 12);", "use(hours / 24);");
  }

  /** Real fixes come without their failures, so the model cannot know its worth. */
  @Override
  Feature feature() {
    return Feature.SOLVED_NUMBER;
  }

  @Override
  void offer(Subexpression operand, Drafts out) {
    Expectation.Mismatch mismatch = out.place.expectation.mismatch();
    // A literal alone would just be the number that the test expects.
    if (mismatch == null
        || !(operand.expression().getParent() instanceof CtBinaryOperator)
        || !operand.text().matches("[1-9]\\d{0,8}(\\.0)?[lLfFdD]?")) {
      return;
    }
    String suffix = operand.text().replaceFirst("\\d+", "");
    double old = Double.parseDouble(operand.text().replaceFirst("\\D.*", ""));
    double error = mismatch.expected() - mismatch.actual();
    double factor = mismatch.expected() / mismatch.actual();
    DoubleStream.of(old + error, old - error, old * factor, old / factor)
        .filter(
            number ->
                number > 1
                    && number <= Budget.LARGEST_SOLVED_NUMBER
                    && Math.abs(number - Math.rint(number)) < ROUNDING)
        .forEach(
            number ->
                out.replace(
                    operand, Code.primary(Math.round(number) + suffix, operand.type(), "solved")));
  }
}
