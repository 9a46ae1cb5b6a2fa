package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Type;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Move;

/** The same arguments go to another method of the same class, or to another receiver. */
final class SiblingMethod extends Rewriter {

  SiblingMethod() {
    super(Move.CALL, "String s", "use(s.indexOf('/'));", "use(s.lastIndexOf('/'));");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    WrittenCall call = WrittenCall.of(operand).filter(each -> !each.isConstructor()).orElse(null);
    if (call == null) {
      return;
    }
    UsableMembers members = out.members();
    MethodInfo old = call.method();
    Type wanted = operand.wanted();
    boolean isBare = call.name().start() == operand.span().start();
    (isBare
            ? members.ownMethods()
            : members.methods(call.owner()).filter(other -> other.isStatic() == old.isStatic()))
        .filter(
            other ->
                members.takes(other, call.argumentTypes())
                    || other.parameters().equals(old.parameters()))
        .filter(
            other ->
                operand.isStatement()
                    || other.returnType().equals(old.returnType())
                    || members.fits(other.returnType(), wanted))
        .forEach(
            other ->
                out.edit(
                    operand,
                    new TextEdit(call.name(), other.name()),
                    other.node().desc.equals(old.node().desc)
                        ? "same-signature"
                        : other.returnType().equals(old.returnType())
                            ? "same-result"
                            : "other-result",
                    other.owner().equals(old.owner()) ? "same-owner" : "other-owner",
                    other.name().equals(out.place.methodName())
                        ? "recursive"
                        : "arguments:" + Math.min(2, call.arguments().size())));
    if (isBare && !old.isStatic()) {
      out.ingredients().variables().stream()
          .filter(other -> !other.text().equals("this") && members.fits(other.type(), old.owner()))
          .forEach(
              other ->
                  out.replace(
                      operand, other.dot(operand.text(), operand.type(), "other-receiver")));
    }
  }
}
