package dev.nopol.source.rewrites;

import dev.nopol.expression.Op;
import dev.nopol.expression.Type;

/**
 * An expression as text.
 *
 * @param precedence how tightly it binds, on the scale of {@link Op}
 * @param origin where it comes from, as a trait for the model
 */
record Code(String text, Type type, int precedence, String origin) {

  static Code primary(String text, Type type, String origin) {
    return new Code(text, type, Op.PRIMARY, origin);
  }

  /** In brackets if it binds less tightly than its place needs. */
  String at(int needed) {
    return precedence < needed ? "(" + text + ")" : text;
  }

  /** A field or call on this value. */
  Code dot(String member, Type result, String from) {
    return primary(text.isEmpty() ? member : at(Op.PRIMARY) + "." + member, result, from);
  }

  Code joined(Op op, Code right) {
    return new Code(
        at(op.precedence()) + " " + op.symbol() + " " + right.at(op.precedence() + 1),
        type,
        op.precedence(),
        right.origin);
  }
}
