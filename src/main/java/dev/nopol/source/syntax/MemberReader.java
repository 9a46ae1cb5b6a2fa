package dev.nopol.source.syntax;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.FieldInfo;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtExecutableReferenceExpression;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtLambda;
import spoon.reflect.code.CtSuperAccess;
import spoon.reflect.code.CtTypeAccess;
import spoon.reflect.declaration.CtType;
import spoon.reflect.reference.CtExecutableReference;

/** Resolves the fields and methods that an expression uses against the compiled classes. */
final class MemberReader {
  private final ParsedFile file;
  private final ClassIndex classes;
  private final Function<CtExpression<?>, Expr> operands;

  MemberReader(ParsedFile file, Function<CtExpression<?>, Expr> operands) {
    this.file = file;
    this.classes = file.library.classes();
    this.operands = operands;
  }

  /** Null if the field cannot be read by reflection. */
  @Nullable Expr field(CtFieldRead<?> read, Type type) {
    String name = read.getVariable().getSimpleName();
    CtExpression<?> target = read.getTarget();
    if (name.equals("length") && target != null && ParsedFile.typeOf(target.getType()).isArray()) {
      return new Expr.Length(operands.apply(target));
    }
    if (name.equals("class") && target instanceof CtTypeAccess<?> named) {
      Expr.Member literal =
          new Expr.Member(
              ParsedFile.typeOf(named.getAccessedType()), qualifier(target), name, List.of());
      return new Expr.Field(null, literal, new Type("java.lang.Class"));
    }
    FieldInfo field =
        classes.fields(ParsedFile.typeOf(read.getVariable().getDeclaringType())).stream()
            .filter(candidate -> candidate.name().equals(name))
            .findFirst()
            .orElse(null);
    if (target == null || target.isImplicit()) {
      Optional<Expr.Literal> constant = field == null ? Optional.empty() : field.constant(name);
      return constant.isPresent() ? constant.get() : new Expr.Variable(name, type);
    } else if (field == null || field.isStatic() != (target instanceof CtTypeAccess)) {
      return null;
    } else if (field.isStatic()) {
      return field.read(null, qualifier(target));
    }
    Expr.Member member = new Expr.Member(field.owner(), "", name, List.of());
    return new Expr.Field(operands.apply(target), member, type);
  }

  /** Null if the method cannot be called by reflection. */
  @Nullable Expr call(CtInvocation<?> call, Type type) {
    CtExpression<?> target = call.getTarget();
    if (target instanceof CtSuperAccess
        || call.getArguments().stream()
            .anyMatch(a -> a instanceof CtLambda || a instanceof CtExecutableReferenceExpression)) {
      return null;
    }
    boolean bare = target == null || target.isImplicit();
    Expr receiver = bare || target instanceof CtTypeAccess ? null : operands.apply(target);
    MethodInfo method =
        owners(call, receiver)
            .flatMap(owner -> resolve(call, owner).stream())
            .findFirst()
            .orElse(null);
    if (method == null || spreads(call, method)) {
      return null;
    } else if (bare && !method.isStatic()) {
      receiver = Scope.receiver(file, call, method.owner());
    }
    if (method.isStatic() != (receiver == null)) {
      return null;
    }
    Expr.Member member =
        new Expr.Member(
            method.owner(),
            target instanceof CtTypeAccess && !bare ? qualifier(target) : "",
            method.name(),
            method.parameters(),
            !file.library.purity().isPure(method));
    List<Expr> arguments = new ArrayList<>();
    call.getArguments().forEach(argument -> arguments.add(operands.apply(argument)));
    boolean generic = !method.returnType().isPrimitive() && !type.equals(Type.OBJECT);
    return new Expr.Call(receiver, member, arguments, generic ? type : method.returnType());
  }

  /**
   * Whether the compiler gathers some arguments in an array; one that is an array passes as such.
   */
  private static boolean spreads(CtInvocation<?> call, MethodInfo method) {
    int last = method.parameters().size() - 1;
    return method.has(Opcodes.ACC_VARARGS)
        && !(call.getArguments().get(last).getTypeCasts().isEmpty()
            && ParsedFile.typeOf(call.getArguments().get(last).getType())
                .equals(method.parameters().get(last)));
  }

  /** Where to look for the method. Spoon does not know those that Lombok and its like generate. */
  private Stream<Type> owners(CtInvocation<?> call, @Nullable Expr receiver) {
    List<Type> owners =
        new ArrayList<>(List.of(ParsedFile.typeOf(call.getExecutable().getDeclaringType())));
    if (receiver != null) {
      owners.add(receiver.type());
    } else if (call.getTarget() == null || call.getTarget().isImplicit()) {
      for (CtType<?> type = call.getParent(CtType.class);
          type != null;
          type = type.getParent(CtType.class)) {
        owners.add(new Type(type.getQualifiedName()));
      }
    }
    return owners.stream().filter(owner -> !classes.isHiddenInJdk(owner));
  }

  private Optional<MethodInfo> resolve(CtInvocation<?> call, Type owner) {
    CtExecutableReference<?> called = call.getExecutable();
    List<Type> parameters = called.getParameters().stream().map(ParsedFile::typeOf).toList();
    List<MethodInfo> overloads =
        classes.methods(owner).stream()
            .filter(method -> method.name().equals(called.getSimpleName()))
            .filter(method -> method.parameters().size() == call.getArguments().size())
            .toList();
    return overloads.stream()
        .filter(method -> overloads.size() == 1 || method.parameters().equals(parameters))
        .findFirst();
  }

  private String qualifier(CtExpression<?> typeAccess) {
    return file.spell(ParsedFile.typeOf(((CtTypeAccess<?>) typeAccess).getAccessedType()));
  }
}
