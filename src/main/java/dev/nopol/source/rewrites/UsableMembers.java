package dev.nopol.source.rewrites;

import dev.nopol.base.PowerfulNames;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.FieldInfo;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtAbstractInvocation;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtTypeAccess;
import spoon.reflect.reference.CtExecutableReference;

/** The methods, constructors and fields that a file may use, by their erased types. */
final class UsableMembers {
  /** They stop a thread, do harm, or are of no use to a fix. */
  private static final Set<String> NEVER_CALLED =
      Set.of(
          "wait",
          "notify",
          "notifyAll",
          "finalize",
          "main",
          "intern",
          "describeConstable",
          "spliterator",
          "delete",
          "deleteOnExit",
          "exec",
          "exit",
          "halt",
          "destroy");

  private final ParsedFile file;
  private final Scope scope;
  private final Map<Type, List<MethodInfo>> methods = new HashMap<>();

  UsableMembers(ParsedFile file, Scope scope) {
    this.file = file;
    this.scope = scope;
  }

  ParsedFile file() {
    return file;
  }

  Scope scope() {
    return scope;
  }

  static Optional<MethodInfo> called(ParsedFile file, CtAbstractInvocation<?> call) {
    CtExecutableReference<?> reference = call.getExecutable();
    ClassIndex classes = file.library.classes();
    Type owner = receiverOf(call);
    List<Type> parameters = reference.getParameters().stream().map(ParsedFile::typeOf).toList();
    return (reference.isConstructor() ? classes.constructors(owner) : classes.methods(owner))
        .stream()
            .filter(method -> method.name().equals(reference.getSimpleName()))
            .filter(method -> method.parameters().size() == parameters.size())
            .min(Comparator.comparing(method -> !method.parameters().equals(parameters)));
  }

  /** The class whose method or constructor is called. */
  static Type receiverOf(CtAbstractInvocation<?> call) {
    CtExpression<?> target =
        call instanceof CtInvocation<?> invocation ? invocation.getTarget() : null;
    return target == null || target instanceof CtTypeAccess || call.getExecutable().isConstructor()
        ? ParsedFile.typeOf(call.getExecutable().getDeclaringType())
        : ExprReader.typeOf(target);
  }

  ClassIndex classes() {
    return file.library.classes();
  }

  Stream<MethodInfo> methods(Type type) {
    return methods
        .computeIfAbsent(
            type,
            unused ->
                classes().methods(type).stream()
                    .filter(
                        method -> !NEVER_CALLED.contains(method.name()) && isUsable(type, method))
                    .toList())
        .stream();
  }

  Stream<MethodInfo> constructors(Type type) {
    return classes().constructors(type).stream().filter(method -> isUsable(type, method));
  }

  /** Those that need no receiver here. */
  Stream<MethodInfo> ownMethods() {
    return scope.enclosing().stream()
        .flatMap(
            type ->
                methods(type)
                    .filter(
                        method ->
                            method.isStatic()
                                || scope.variables().containsKey(new Expr.Variable("", type))))
        .filter(method -> !method.owner().equals(Type.OBJECT));
  }

  Stream<FieldInfo> fields(Type type) {
    return classes().fields(type).stream()
        .filter(field -> file.canAccess(field.owner(), field.node().access, false));
  }

  /** The static final fields of a class, as code here would name them. */
  Stream<Code> constants(Type holder, String origin) {
    String qualifier = scope.enclosing().contains(holder) ? "" : file.spell(holder) + ".";
    return fields(holder)
        .filter(
            field ->
                field.isStatic()
                    && field.has(Opcodes.ACC_FINAL)
                    && !field.has(Opcodes.ACC_DEPRECATED))
        .map(field -> Code.primary(qualifier + field.name(), field.type(), origin));
  }

  /** Whether a variable is no final field, nor {@code this}. */
  boolean isAssignable(Code variable) {
    String name = variable.text().replace("this.", "");
    return !variable.text().equals("this")
        && (!variable.origin().endsWith("field")
            || scope.enclosing().stream()
                .flatMap(this::fields)
                .noneMatch(field -> field.name().equals(name) && field.has(Opcodes.ACC_FINAL)));
  }

  boolean takes(MethodInfo method, List<Type> arguments) {
    List<Type> parameters = new ArrayList<>(method.parameters());
    if (method.has(Opcodes.ACC_VARARGS) && arguments.stream().noneMatch(Type::isArray)) {
      Type repeated = parameters.remove(parameters.size() - 1).component();
      while (parameters.size() < arguments.size()) {
        parameters.add(repeated);
      }
    }
    return parameters.size() == arguments.size()
        && IntStream.range(0, arguments.size())
            .allMatch(i -> classes().isAssignable(arguments.get(i), parameters.get(i)));
  }

  /** Whether a value may stand where the other type is wanted, without a change of meaning. */
  boolean fits(Type type, Type wanted) {
    if (type.equals(Type.NULL) || type.equals(Type.VOID)) {
      return type.equals(Type.NULL) && !wanted.isPrimitive();
    }
    return classes().isAssignable(type, wanted)
        && (type.unboxed().equals(Type.CHAR) == wanted.unboxed().equals(Type.CHAR)
            || !wanted.isNumeric());
  }

  private boolean isUsable(Type type, MethodInfo method) {
    boolean inherited = classes().isAssignable(scope.enclosing().get(0), type);
    return !method.has(Opcodes.ACC_DEPRECATED)
        && !PowerfulNames.METHODS.contains(method.name())
        && file.canAccess(method.owner(), method.node().access, inherited);
  }
}
