package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.text.JavaText;
import java.util.List;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtUnaryOperator;

/** An arithmetic or assignment operator changes, or its operands change places. */
final class OtherOperator extends Rewriter {

  private static final List<List<String>> FAMILIES =
      List.of(
          List.of("+", "-", "*", "/", "%"),
          List.of("<<", ">>", ">>>"),
          List.of("&", "|", "^"),
          List.of("&&", "||"),
          List.of("<", "<=", ">", ">="),
          List.of("==", "!="),
          List.of("=", "+=", "-=", "*=", "/=", "|=", "&=", "^="),
          List.of("++", "--"));

  OtherOperator() {
    super(Move.OPERATOR, "int sum, int x", "sum = x;", "sum += x;");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    CtExpression<?> expression = operand.expression();
    if (expression instanceof CtBinaryOperator<?> pair) {
      between(operand, pair.getLeftHandOperand(), pair.getRightHandOperand(), out);
    } else if (expression instanceof CtAssignment<?, ?> assignment) {
      between(operand, assignment.getAssigned(), assignment.getAssignment(), out);
    } else if (expression instanceof CtUnaryOperator
        && operand.text().matches("(\\+\\+|--)\\w+|\\w+(\\+\\+|--)")) {
      String text = operand.text();
      String sign = text.contains("++") ? "++" : "--";
      String name = text.replace(sign, "");
      out.edit(
          operand,
          new TextEdit(operand.span(), text.replace(sign, sign.equals("++") ? "--" : "++")));
      if (!operand.isStatement()) {
        out.edit(
            operand,
            new TextEdit(operand.span(), text.startsWith(sign) ? name + sign : sign + name));
      }
    }
    if (operand.isValue()
        && operand.type().isPrimitive()
        && !operand.isLiteral()
        && !(expression instanceof CtUnaryOperator)) {
      String sign = operand.type().isBoolean() ? "!" : "-";
      int unary = Op.NOT.precedence();
      out.replace(
          operand, new Code(sign + operand.code().at(unary), operand.type(), unary, "negated"));
    }
  }

  private static void between(
      Subexpression whole, CtExpression<?> first, CtExpression<?> second, Drafts out) {
    Subexpression left = Subexpression.of(whole.file(), first).orElse(null);
    Subexpression right = Subexpression.of(whole.file(), second).orElse(null);
    if (left == null || right == null || left.outer().end() > right.outer().start()) {
      return;
    }
    String gap =
        whole
            .file()
            .source
            .text(new Span(/* start= */ left.outer().end(), /* end= */ right.outer().start()));
    String symbol = JavaText.blanked(gap).strip();
    int start = left.outer().end() + JavaText.blanked(gap).indexOf(symbol);
    for (List<String> family : FAMILIES) {
      for (String other : family.contains(symbol) ? family : List.<String>of()) {
        if (suits(other, left.type(), right.type())) {
          out.edit(whole, new TextEdit(new Span(start, start + symbol.length()), other));
        }
      }
    }
    boolean orderMatters =
        symbol.matches("[-/%]") || (symbol.equals("+") && whole.type().equals(Type.STRING));
    if (orderMatters) {
      int needed = ExprReader.precedenceOf(whole.expression());
      out.edit(
          whole,
          new TextEdit(
              new Span(left.outer().start(), right.outer().end()),
              right.code().at(needed) + gap + left.code().at(needed + 1)),
          "swapped");
    }
  }

  private static boolean suits(String symbol, Type left, Type right) {
    if (symbol.matches("=|[=!]=") || (symbol.equals("+=") && left.equals(Type.STRING))) {
      return true;
    }
    return symbol.matches("[&|^]+=?")
        ? left.isBoolean() || left.isIntegral()
        : left.isNumeric() && right.isNumeric();
  }
}
