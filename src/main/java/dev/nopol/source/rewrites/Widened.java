package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ExprReader;
import java.util.List;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.path.CtRole;

/** Arithmetic happens in a wider type, or a byte is read without its sign. */
final class Widened extends Rewriter {

  Widened() {
    super(Move.ARITHMETIC, "int a, int b", "long area = a * b;", "long area = (long) a * b;");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    Type type = operand.type();
    if (!operand.isValue() || !type.isPrimitive() || !type.isIntegral()) {
      return;
    }
    if (type.equals(Type.BYTE) || type.equals(Type.SHORT)) {
      out.replace(
          operand,
          operand
              .code()
              .joined(
                  Op.BIT_AND,
                  Code.primary(type.equals(Type.BYTE) ? "0xFF" : "0xFFFF", Type.INT, "mask")));
    }
    if (!(operand.expression().getParent() instanceof CtBinaryOperator<?> pair)
        || !ExprReader.typeOf(pair).isIntegral()) {
      return;
    }
    boolean isLeft = operand.expression().getRoleInParent() == CtRole.LEFT_OPERAND;
    boolean isNumber = operand.text().matches("\\d+|0[xX]\\p{XDigit}+");
    for (Type wider :
        pair.getKind() == BinaryOperatorKind.DIV
            ? List.of(Type.DOUBLE, Type.LONG)
            : List.of(Type.LONG)) {
      if (!wider.equals(type) && (isLeft || isNumber)) {
        int unary = Op.NOT.precedence();
        out.replace(
            operand,
            isNumber
                ? Code.primary(
                    operand.text() + (wider.equals(Type.LONG) ? "L" : ".0"), wider, "suffix")
                : new Code(
                    "(" + wider.name() + ") " + operand.code().at(unary), wider, unary, "cast"),
            "operator:" + pair.getKind());
      }
    }
  }
}
