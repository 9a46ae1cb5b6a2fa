package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ParsedFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtExpression;
import spoon.reflect.declaration.CtElement;

/** A call, an operation, a choice or a cast goes, and one of its operands stays. */
final class Unwrapped extends Rewriter {

  Unwrapped() {
    super(Move.UNWRAPPED, "String s", "use(s.trim().length());", "use(s.length());");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    if (!operand.isValue()) {
      return;
    }
    Type wanted = operand.wanted();
    for (CtElement child : operand.expression().getDirectChildren()) {
      if (child instanceof CtExpression<?> part
          && !(operand.expression() instanceof CtAssignment)) {
        Subexpression.of(operand.file(), part)
            .ifPresent(
                kept -> out.replaceIfItFits(operand, wanted, kept.code(), "keeps:" + kept.role()));
      }
    }
    Matcher cast = Pattern.compile("(?s)\\(\\s*[a-z]+\\s*\\)\\s*(.+)").matcher(operand.text());
    if (!operand.expression().getTypeCasts().isEmpty() && cast.matches()) {
      out.replaceIfItFits(
          operand,
          wanted,
          new Code(
              cast.group(1),
              ParsedFile.typeOf(operand.expression().getType()),
              Op.NOT.precedence(),
              "uncast"));
    }
  }
}
