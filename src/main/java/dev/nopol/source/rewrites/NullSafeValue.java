package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ExprReader;
import java.util.List;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.path.CtRole;

/** A value that needs an object gives way to a neutral one where that is null. */
final class NullSafeValue extends Rewriter {

  NullSafeValue() {
    super(Move.CHOICE, "String s", "use(s.trim());", "use(s == null ? null : s.trim());");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    CtElement parent = operand.expression().getParent();
    if (!operand.isValue()
        || operand.isLiteral()
        || parent instanceof CtBinaryOperator
        || operand.expression().getRoleInParent() == CtRole.TARGET) {
      return;
    }
    Type type = operand.type();
    List<String> neutral =
        type.isPrimitive()
            ? List.of(type.isBoolean() ? "false" : "0")
            : type.equals(Type.STRING) ? List.of("null", "\"\"") : List.of("null");
    for (Subexpression part : out.place.operands()) {
      boolean isPlain =
          part.expression() instanceof CtVariableRead
              || part.text().matches("[\\w.]*\\bget\\w+\\(\\)");
      if (isPlain
          && !part.type().isPrimitive()
          && operand.span().contains(part.span().start())
          && part.span().end() <= operand.span().end()) {
        for (String value : neutral) {
          String text =
              part.text()
                  + " == null ? "
                  + value
                  + " : "
                  + operand.code().at(ExprReader.ASSIGNMENT_PRECEDENCE + 1);
          out.replace(
              operand,
              new Code(text, type, ExprReader.ASSIGNMENT_PRECEDENCE, "checks:" + part.role()));
        }
      }
    }
  }
}
