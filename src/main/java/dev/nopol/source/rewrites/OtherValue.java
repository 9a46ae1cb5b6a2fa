package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ParsedFile;
import java.util.stream.Stream;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.path.CtRole;

/** Another variable, constant, getter or piece of the file takes a value's place. */
final class OtherValue extends Rewriter {

  OtherValue() {
    super(Move.VARIABLE, "int width, int height", "use(width * width);", "use(width * height);");
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    if (operand.expression() instanceof CtVariableWrite && !operand.writesAFinal()) {
      Stream.concat(out.ingredients().variables().stream(), out.ingredients().hiddenFields())
          .filter(other -> other.type().equals(operand.type()) && out.members().isAssignable(other))
          .forEach(other -> out.replace(operand, other, Variant.WRITTEN));
    }
    if (!operand.isValue()) {
      return;
    }
    Type wanted = operand.wanted();
    String old = "was:" + Editable.kindOf(operand.expression());
    if (operand.expression() instanceof CtFieldRead<?> read) {
      siblingsOf(read, operand, out)
          .forEach(other -> out.replaceIfItFits(operand, wanted, other, old));
    }
    for (Code other : out.ingredients().of(wanted)) {
      if (!other.type().equals(Type.NULL)
          || operand.expression().getRoleInParent() != CtRole.TARGET) {
        out.replace(operand, other, old);
      }
    }
  }

  /** The other fields of the same object or class, and the same field of another object. */
  private static Stream<Code> siblingsOf(CtFieldRead<?> read, Subexpression operand, Drafts out) {
    String name = read.getVariable().getSimpleName();
    Type holder = ParsedFile.typeOf(read.getVariable().getDeclaringType());
    if (read.getVariable().isStatic()) {
      boolean isImported =
          operand.text().equals(name) && !out.members().scope().enclosing().contains(holder);
      return out.members().constants(holder, isImported ? "sibling-of-an-import" : "sibling");
    }
    return Stream.concat(
        Subexpression.of(operand.file(), read.getTarget()).stream()
            .flatMap(target -> out.ingredients().partsOf(target.code())),
        out.ingredients().variables().stream()
            .filter(other -> out.members().fits(other.type(), holder))
            .map(other -> other.dot(name, operand.type(), "same-field")));
  }
}
