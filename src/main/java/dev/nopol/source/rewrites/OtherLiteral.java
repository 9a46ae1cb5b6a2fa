package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.rules.Move;
import dev.nopol.source.text.JavaText;
import java.util.Map;
import spoon.reflect.code.CtLiteral;

/** A number becomes one near it, a character another, or a text gains or loses a blank. */
final class OtherLiteral extends Rewriter {

  OtherLiteral() {
    super(Move.CONSTANT, "String s", "use(s.substring(2));", "use(s.substring(3));");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    if (!(operand.expression() instanceof CtLiteral<?> literal)
        || !literal.getTypeCasts().isEmpty()) {
      return;
    }
    String text = operand.text();
    if (literal.getValue() instanceof Number number && text.matches("\\d+(\\.0)?[lLfFdD]?")) {
      long value = number.longValue();
      String suffix = text.replaceFirst("\\d+", "");
      Map.of(
              "one-more",
              value + 1,
              "one-less",
              value - 1,
              "two-more",
              value + 2,
              "two-less",
              value - 2,
              "tenfold",
              value * 10,
              "twofold",
              value * 2,
              "half",
              value / 2)
          .entrySet()
          .stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(other -> offer(operand, other.getValue() + suffix, other.getKey(), out));
    } else if (literal.getValue() instanceof Character letter && text.length() == "'a'".length()) {
      for (char other : new char[] {Character.toUpperCase(letter), Character.toLowerCase(letter)}) {
        offer(operand, JavaText.quoted(String.valueOf(other), '\''), "other-case", out);
      }
    } else if (literal.getValue() instanceof String && text.matches("\"[^\"]*\"")) {
      String inner = text.substring(1, text.length() - 1);
      offer(operand, "\" " + inner + "\"", "blank-in-front", out);
      offer(operand, "\"" + inner + " \"", "blank-behind", out);
      offer(operand, "\"" + inner.strip() + "\"", "no-blank", out);
    }
  }

  private static void offer(Subexpression operand, String text, String origin, Drafts out) {
    out.replace(
        operand,
        new Code(
            text, operand.type(), text.startsWith("-") ? Op.NOT.precedence() : Op.PRIMARY, origin));
  }
}
