package dev.nopol.bytecode;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** A method or constructor, and the class that declares it. */
public record MethodInfo(Type owner, MethodNode node) {
  public String name() {
    return node.name;
  }

  public List<Type> parameters() {
    return Stream.of(org.objectweb.asm.Type.getArgumentTypes(node.desc))
        .map(type -> new Type(type.getClassName()))
        .toList();
  }

  /** Empty unless the class was compiled with the names of its locals. */
  public String parameterName(int index) {
    int position = index + (isStatic() ? 0 : 1);
    return Stream.ofNullable(node.localVariables)
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(local -> local.index))
        .skip(position)
        .findFirst()
        .map(local -> local.name)
        .orElse("");
  }

  public Type returnType() {
    return new Type(org.objectweb.asm.Type.getReturnType(node.desc).getClassName());
  }

  public boolean has(int accessFlags) {
    return (node.access & accessFlags) != 0;
  }

  public boolean isStatic() {
    return has(Opcodes.ACC_STATIC);
  }

  /** The exceptions that it declares. */
  public List<Type> exceptions() {
    return node.exceptions.stream().map(name -> new Type(name.replace('/', '.'))).toList();
  }

  /** Whether a call needs no array, and draws no warning. */
  public boolean isPlainCall() {
    return !has(Opcodes.ACC_DEPRECATED | Opcodes.ACC_VARARGS);
  }

  /** A call to it; {@code qualifier} matters only if it is static. */
  public Expr.Call call(@Nullable Expr target, String qualifier, List<Expr> arguments) {
    Expr.Member member = new Expr.Member(owner, isStatic() ? qualifier : "", name(), parameters());
    return new Expr.Call(isStatic() ? null : target, member, arguments, returnType());
  }
}
