package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.rules.Move;
import spoon.reflect.code.CtInvocation;

/** A method is called on a value before it is used. */
final class AppendedCall extends Rewriter {

  AppendedCall() {
    super(Move.CALL, "String s", "use(s.length());", "use(s.trim().length());");
  }

  @Override
  boolean editsConditions() {
    return true;
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    boolean isChain = operand.isStatement() && operand.expression() instanceof CtInvocation;
    if (!(operand.isValue() || isChain) || operand.isLiteral() || operand.type().isPrimitive()) {
      return;
    }
    Code value = operand.code();
    Type wanted = operand.wanted();
    Type type = operand.type();
    if (!isChain) {
      out.ingredients().partsOf(value).forEach(part -> out.replaceIfItFits(operand, wanted, part));
    }
    if (type.isArray()
        || out.members()
            .methods(type)
            .anyMatch(
                method ->
                    method.name().equals("clone")
                        && method.returnType().equals(type)
                        && method.node().exceptions.isEmpty())) {
      out.replace(operand, value.dot("clone()", type, "copy"));
    }
    // The file shows which arguments such a call takes.
    for (WrittenCall call : out.place.code.calls) {
      if (!call.isConstructor()
          && !call.needsAStatic()
          && !call.arguments().isEmpty()
          && out.members().fits(type, call.owner())
          && call.arguments().stream().allMatch(out.place::canRepeat)) {
        String tail =
            operand.file().source.text(new Span(call.name().start(), call.whole().span().end()));
        out.replaceIfItFits(operand, wanted, value.dot(tail, call.whole().type(), "call-in-file"));
      }
    }
  }
}
