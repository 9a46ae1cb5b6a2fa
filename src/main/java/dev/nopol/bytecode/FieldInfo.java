package dev.nopol.bytecode;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.worker.probe.Operators;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;

/** A field, and the class that declares it. */
public record FieldInfo(Type owner, FieldNode node) {
  public String name() {
    return node.name;
  }

  public Type type() {
    return new Type(org.objectweb.asm.Type.getType(node.desc).getClassName());
  }

  public boolean has(int accessFlags) {
    return (node.access & accessFlags) != 0;
  }

  public boolean isStatic() {
    return has(Opcodes.ACC_STATIC);
  }

  /** The field as a compile-time constant, if it is one. */
  public Optional<Expr.Literal> constant(String spelling) {
    Object value = node.value;
    if (value == null || !has(Opcodes.ACC_FINAL)) {
      return Optional.empty();
    } else if (type().equals(Type.BOOLEAN)) {
      value = !value.equals(0);
    } else if (type().isPrimitive()) {
      value = Operators.convert(type().descriptorLetter(), value);
    }
    return Optional.of(new Expr.Literal(value, type(), spelling));
  }

  /** A read of it; {@code qualifier} matters only if it is static. */
  public Expr read(@Nullable Expr target, String qualifier) {
    Expr.Member member = new Expr.Member(owner, isStatic() ? qualifier : "", name(), List.of());
    if (!isStatic()) {
      return new Expr.Field(target, member, type());
    }
    return constant(qualifier.isEmpty() ? name() : qualifier + "." + name())
        .map(Expr.class::cast)
        .orElseGet(() -> new Expr.Field(null, member, type()));
  }
}
